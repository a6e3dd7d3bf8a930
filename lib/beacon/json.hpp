#pragma once

// A beacon has whichever fields its protocol gives it, so it is held as its record. These read a key of one
// that a person may have typed, and throw an Error that names the key.

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

namespace dsc::beacon {

using Json = nlohmann::ordered_json;

/// Null if the key is missing, or `object` is no object.
const Json& value_at(const Json& object, const std::string& key);

/// A string, or a number as text; empty for null.
std::string text_at(const Json& object, const std::string& key);
std::optional<std::int64_t> integer_at(const Json& object, const std::string& key);
/// False for null.
bool flag_at(const Json& object, const std::string& key);

/// Adds to the record's `warnings`.
void warn(Json& record, const std::string& warning);

}  // namespace dsc::beacon
