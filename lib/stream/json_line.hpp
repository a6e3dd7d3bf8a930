#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace dsc {

inline constexpr std::size_t kMaxJsonDepth = 32;
inline constexpr std::size_t kMaxJsonKeys = 4096;

/// The one place where JSON comes in: a line that holds one object. Throws Error for anything else, and past
/// the limits above; for a line of another stream it names the tool that is missing from the pipe.
nlohmann::ordered_json parse_json_line(std::string_view line);

/// Compact, without the newline. Invalid UTF-8 is replaced.
std::string format_json_line(const nlohmann::ordered_json& value);

/// The `type` of a record, valid as long as the object; `dsc` if it has none. Throws Error if not a string.
std::string_view record_type(const nlohmann::ordered_json& object);

}  // namespace dsc
