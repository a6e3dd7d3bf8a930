#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/output.hpp"
#include "log/report.hpp"
#include "present/names.hpp"

namespace dsc::log {

struct ReportStyle {
  /// One of report_formats().
  std::string format = "text";
  /// One of sheet_names(). Without it CSV gives the alerts, and the other formats every table.
  std::optional<std::string> table;
};

std::vector<std::string> report_formats();

void write_report(const Report& report, const present::NameList& names, const ReportStyle& style,
                  Output& output);

}  // namespace dsc::log
