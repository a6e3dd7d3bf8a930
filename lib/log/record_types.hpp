#pragma once

#include <string_view>

namespace dsc::log {

/// The values of `type` that mean something to the log, besides that of a call.
inline constexpr std::string_view kBeaconType = "beacon";
inline constexpr std::string_view kMarkType = "mark";
inline constexpr std::string_view kLinkType = "sicfas";
inline constexpr std::string_view kIncidentType = "incident";
inline constexpr std::string_view kExportType = "export";
inline constexpr std::string_view kReceiptType = "receipt";

}  // namespace dsc::log
