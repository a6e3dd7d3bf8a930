#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "log/event.hpp"
#include "protocol/kind.hpp"

namespace dsc::log {

/// A record, with what the log finds it by.
struct Entry {
  /// The line as it came.
  std::string json;
  std::uint64_t digest = 0;
  std::string type;
  std::optional<UtcTime> time;
  std::optional<Kind> kind;
  std::optional<Mmsi> from;
  std::optional<Mmsi> to;
  /// Also the ship that a beacon belongs to.
  std::optional<Mmsi> casualty;
  /// Only for distress traffic.
  std::unique_ptr<Event> event;
};

/// Reads a record of any type. Throws Error, naming the key at fault or the tool missing from the pipe.
Entry read_entry(std::string_view line);

}  // namespace dsc::log
