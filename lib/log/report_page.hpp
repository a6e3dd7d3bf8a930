#pragma once

#include <vector>

#include "log/alert_list.hpp"
#include "log/report.hpp"
#include "present/page.hpp"

namespace dsc::log {

/// The title, period, headline figures and notes, which the text form shares.
present::Page report_heading(const Report& report);

/// The same with the map, the charts and these tables.
present::Page report_page(const Report& report, const std::vector<PlottedAlert>& alerts,
                          const std::vector<Sheet>& sheets);

}  // namespace dsc::log
