#pragma once

#include <nlohmann/json_fwd.hpp>

#include "stream/heard.hpp"

namespace dsc {

/// The `heard` object of a record. Its text is valid UTF-8, even where a file name was not.
nlohmann::ordered_json json_of(const Heard& heard);

/// Unknown keys and nulls are passed over. Throws Error, naming the key at fault.
Heard heard_from(const nlohmann::ordered_json& object);

}  // namespace dsc
