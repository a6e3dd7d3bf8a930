#pragma once

// Finding one's way in a user's CSV or TSV file.

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/position.hpp"

namespace dsc::present {

/// The letters of a column's title, so that `Call-Sign` is `callsign`.
std::string title_letters(std::string_view title);

/// The first of `wanted` that is a title wins.
std::optional<std::size_t> column_titled(const std::vector<std::string>& titles,
                                         std::initializer_list<std::string_view> wanted);

/// A line that starts with `#`, unless that begins a spreadsheet's error value, such as `#N/A`.
bool is_comment_row(std::string_view line);

/// None for a line that is no whole row, such as a title.
std::vector<std::string> cells_if_any(std::string_view line, std::optional<char> delimiter);

/// From two cells, as decimals or as people write angles; nothing if both are empty. Throws Error.
std::optional<Position> listed_position(const std::string& lat, const std::string& lon);

}  // namespace dsc::present
