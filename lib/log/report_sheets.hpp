#pragma once

#include <string>
#include <vector>

#include "log/alert_list.hpp"
#include "log/report.hpp"
#include "log/sheet.hpp"

namespace dsc::log {

/// The names that --table takes.
std::vector<std::string> sheet_names();

/// In that order. They refer to all three arguments.
std::vector<Sheet> sheets_of(const Report& report, AlertList& alerts, const present::NameList& names);

}  // namespace dsc::log
