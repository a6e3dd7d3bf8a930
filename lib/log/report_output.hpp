#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/output.hpp"
#include "log/search.hpp"
#include "present/names.hpp"

namespace dsc::log {

struct ReportStyle {
  /// One of report_formats().
  std::string format;
  /// One of sheet_names(). Without it CSV gives the alerts, and the other formats every table.
  std::optional<std::string> table;
};

std::vector<std::string> report_formats();

/// Reports on the incidents that match.
void write_report(Database& database, const IncidentFilter& filter, const present::NameList& names,
                  const ReportStyle& style, Output& output);

}  // namespace dsc::log
