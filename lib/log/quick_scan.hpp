#pragma once

// What the log does to every record, with simdjson: building a CallRecord takes twice as long as storing one.

#include <cstdint>
#include <optional>
#include <string_view>

#include "log/entry.hpp"

namespace dsc::log {

/// A hash of a record's content, the same for any order of keys, spacing or spelling of numbers, as after a
/// pass through jq. Digests are stored, so this can change only with the schema's version. Nothing unless
/// the line is JSON whose integers fit in 64 bits.
std::optional<std::uint64_t> digest_of(std::string_view line);

/// The entry of a call that is plainly not distress traffic, checking only the keys that an entry holds.
/// Nothing for any other line, faulty ones included, which must then be read in full.
std::optional<Entry> scan_ordinary_call(std::string_view line);

}  // namespace dsc::log
