#pragma once

#include <array>
#include <string_view>

#include "stream/record_json.hpp"

namespace dsc::log {

/// The values of `type` that mean something to the log, besides that of a call.
inline constexpr std::string_view kBeaconType = "beacon";
inline constexpr std::string_view kMarkType = "mark";
inline constexpr std::string_view kLinkType = "sicfas";
inline constexpr std::string_view kIncidentType = "incident";
inline constexpr std::string_view kExportType = "export";
inline constexpr std::string_view kReceiptType = "receipt";
inline constexpr std::string_view kReportType = "report";

/// What the tools write that a log keeps. Any other type is the user's own, or a slip of the pen.
inline constexpr auto kKeptTypes =
    std::to_array<std::string_view>({kCallRecordType, kBeaconType, kMarkType, kLinkType, "navtex", "station",
                                     "simec-contact", "simec-round"});

}  // namespace dsc::log
