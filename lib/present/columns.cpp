#include "present/columns.hpp"

#include <algorithm>

#include "base/csv.hpp"
#include "base/text.hpp"

namespace dsc::present {

std::string title_letters(std::string_view title) {
  std::string letters = to_lower(title.substr(0, title.find('(')));
  std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
  return letters;
}

std::optional<std::size_t> column_titled(const std::vector<std::string>& titles,
                                         std::initializer_list<std::string_view> wanted) {
  for (const std::string_view title : wanted) {
    const auto found = std::ranges::find(titles, title);
    if (found != titles.end()) return static_cast<std::size_t>(found - titles.begin());
  }
  return std::nullopt;
}

bool is_comment_row(std::string_view line) {
  if (!line.starts_with('#')) return false;
  // The words differ with the spreadsheet's language, but their shape does not: #REF!, #NAME?, #WERT!, #N/D.
  const std::string_view cell = line.substr(0, line.find_first_of(",;\t"));
  const bool is_shouted = cell.find_first_of(" abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
  const bool is_error =
      cell.ends_with('!') || cell.ends_with('?') || cell.starts_with("#N/") || cell == "#NV";
  return !(is_shouted && is_error);
}

std::vector<std::string> cells_if_any(std::string_view line, std::optional<char> delimiter) {
  if (!delimiter || has_open_quote(line, *delimiter)) return {};
  return split_csv_row(line, *delimiter);
}

std::optional<Position> listed_position(const std::string& lat, const std::string& lon) {
  if (lat.empty() && lon.empty()) return std::nullopt;
  const auto north = parse_decimal_cell(lat);
  const auto east = parse_decimal_cell(lon);
  return north && east ? Position::checked(*north, *east) : Position::parse(lat + "; " + lon);
}

}  // namespace dsc::present
