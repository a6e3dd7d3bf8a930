#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "log/json_fields.hpp"
#include "log/report.hpp"
#include "present/names.hpp"
#include "present/table.hpp"

namespace dsc::log {

struct SheetColumn {
  /// In CSV and JSON; empty for a column that is only for people.
  std::string_view key;
  /// In text and HTML; empty for a column that is only for programs.
  std::string_view title;
  bool numeric = false;
};

/// One table of a report, described once for every format. It refers to the report and the names.
struct Sheet {
  std::string_view name;
  std::string_view title;
  std::vector<SheetColumn> columns;
  std::size_t rows = 0;
  /// An array with a value for each column.
  std::function<Json(std::size_t row)> row;
};

/// The names that --table takes.
std::vector<std::string> sheet_names();

/// In that order, so the first lists Report::incidents.
std::vector<Sheet> sheets_of(const Report& report, const present::NameList& names);

/// A value as a cell shows it: null is empty, and a list has commas.
std::string cell_text(const Json& value);

/// For people, without the columns that are empty throughout.
present::Table table_of(const Sheet& sheet);

}  // namespace dsc::log
