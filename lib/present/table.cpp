#include "present/table.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace dsc::present {
namespace {

std::size_t count_characters(std::string_view text) {
  const auto starts_character = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string aligned_line(const std::vector<std::string>& cells, const std::vector<Column>& columns,
                         const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t i = 0; i < std::min(cells.size(), columns.size()); ++i) {
    const std::string cell = printable(cells[i]);
    const std::string fill(widths[i] - count_characters(cell), ' ');
    line += columns[i].numeric ? fill + cell : cell + fill;
    line += "  ";
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

}  // namespace

Table without_empty_columns(Table table) {
  for (std::size_t column = table.columns.size(); column-- > 0 && !table.rows.empty();) {
    const auto is_empty = [column](const Row& row) {
      return column >= row.cells.size() || row.cells[column].empty();
    };
    if (!std::ranges::all_of(table.rows, is_empty)) continue;
    const auto offset = static_cast<std::ptrdiff_t>(column);
    table.columns.erase(table.columns.begin() + offset);
    for (Row& row : table.rows) {
      if (column < row.cells.size()) row.cells.erase(row.cells.begin() + offset);
    }
  }
  return table;
}

std::string format_table(const Table& table) {
  std::vector<std::string> titles;
  titles.reserve(table.columns.size());
  for (const Column& column : table.columns) titles.push_back(column.title);

  std::vector<std::size_t> widths(titles.size());
  const auto widen = [&widths](const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < std::min(cells.size(), widths.size()); ++i) {
      widths[i] = std::max(widths[i], count_characters(printable(cells[i])));
    }
  };
  widen(titles);
  for (const Row& row : table.rows) widen(row.cells);

  std::string text = table.title.empty() ? "" : printable(table.title) + '\n';
  text += aligned_line(titles, table.columns, widths);
  for (const Row& row : table.rows) text += aligned_line(row.cells, table.columns, widths);
  return text;
}

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text).append(width - std::min(width, count_characters(text)), ' ');
}

}  // namespace dsc::present
