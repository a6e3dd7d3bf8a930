#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dsc {

inline constexpr std::size_t kMaxCsvCells = 4096;

/// Whichever of tab, semicolon, comma and bar parts the row most often outside quotes, or the one that a
/// spreadsheet's `sep=;` line names. Commas between digits yield to any other. Nothing for a row of one cell,
/// such as a title.
std::optional<char> detect_delimiter(std::string_view row);

/// Whether a quoted cell is still open at the end of the row, which then goes on in the next line.
bool has_open_quote(std::string_view row, char delimiter);

/// The cells, trimmed and unquoted, and without the marks that keep a cell as text in a spreadsheet (="007"
/// and '007). Read the rows with LineOptions::keep_outer_tabs. Throws Error for an open quote, or for more
/// than kMaxCsvCells.
std::vector<std::string> split_csv_row(std::string_view row, char delimiter);

/// A number with a decimal point or a decimal comma; nothing if it has both. The caller must know that 1,234
/// cannot mean 1234.
std::optional<double> parse_decimal_cell(std::string_view cell);

/// One cell of a comma-separated row: printable, quoted where needed, and never a formula to a spreadsheet.
/// Numbers, negative ones too, stay as they are.
std::string csv_cell(std::string_view text);

/// The cells, each through csv_cell(), without a line end.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace dsc
