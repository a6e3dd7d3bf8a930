#pragma once

#include "cli/command.hpp"
#include "present/filter.hpp"

namespace dsc::cli {

/// Adds --mmsi, --kind, --category, --type, --since, --until and --ok-only, which fill in `filter`.
void add_filter_options(Command& command, present::RecordFilter& filter);

}  // namespace dsc::cli
