#include "present/repeats.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "stream/json_line.hpp"

namespace dsc::present {
namespace {

constexpr std::size_t kRememberedRecords = 1024;
constexpr std::size_t kRememberedBytes = std::size_t{8} << 20U;

std::string content_of(nlohmann::ordered_json record) {
  record.erase("heard");
  record.erase("risk");
  return format_json_line(record);
}

std::optional<double> seconds_between(const Heard& first, const Heard& second) {
  if (first.time && second.time) return std::chrono::duration<double>(*second.time - *first.time).count();
  if (first.offset_s && second.offset_s && first.file == second.file)
    return *second.offset_s - *first.offset_s;
  return std::nullopt;
}

}  // namespace

bool RepeatFinder::is_repeat(const Record& record) {
  const Summary& summary = record.summary();
  // Two damaged calls that have lost their senders may well be from two ships.
  if (summary.damaged && !summary.from.mmsi) return false;

  std::string content = content_of(record.json());
  const auto is_original = [&](const Seen& seen) {
    if (seen.content != content) return false;
    const auto gap = seconds_between(seen.heard, summary.heard);
    return gap ? std::abs(*gap) <= window_s_ : &seen == &seen_.back();
  };
  if (std::ranges::any_of(seen_, is_original)) return true;
  seen_.push_back({std::move(content), summary.heard, record.line().size()});
  bytes_ += seen_.back().bytes;
  while (seen_.size() > kRememberedRecords || bytes_ > kRememberedBytes) {
    bytes_ -= seen_.front().bytes;
    seen_.pop_front();
  }
  return false;
}

}  // namespace dsc::present
