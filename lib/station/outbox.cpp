#include "station/outbox.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace dsc::station {
namespace {

/// Each value is the number of units of time that such a call waits on a free channel.
enum class Priority : std::uint8_t { alert, distress, urgency, safety, routine, simec };

Priority priority_of(const Call& call) {
  if (call.kind == Kind::distress) return Priority::alert;
  if (is_distress(call)) return Priority::distress;
  if (call.category == Category::simec) return Priority::simec;
  if (call.category == Category::urgency) return Priority::urgency;
  const bool is_test = call.kind == Kind::test || call.kind == Kind::test_ack;
  return call.category == Category::safety && !is_test ? Priority::safety : Priority::routine;
}

Priority priority_of(const Outgoing& outgoing) { return priority_of(outgoing.record.call); }

}  // namespace

std::vector<CallRecord> calls_of(const Outgoing& outgoing) {
  std::vector<CallRecord> calls;
  if (outgoing.copies > 1) {
    CallRecord bare = record_of(outgoing.record.symbols);
    bare.heard = outgoing.record.heard;
    calls.assign(static_cast<std::size_t>(outgoing.copies - 1), bare);
  }
  calls.push_back(outgoing.record);
  return calls;
}

Outbox::Outbox(Random random) : random_(random), random_part_(random_.uniform()) {}

bool Outbox::add(Outgoing outgoing) {
  const Priority priority = priority_of(outgoing);
  const std::size_t room = priority == Priority::distress ? 2 * kMaxWaiting : kMaxWaiting;
  if (priority != Priority::alert && waiting_.size() >= room) return false;
  waiting_.push_back(std::move(outgoing));
  return true;
}

bool Outbox::withdraw(const Filter& filter) {
  return std::erase_if(waiting_, [&](const Outgoing& one) { return filter(one.record.call); }) > 0;
}

bool Outbox::holds(const Filter& filter) const {
  return std::ranges::any_of(waiting_, [&](const Outgoing& one) { return filter(one.record.call); });
}

void Outbox::sense_carrier(Waveband band, UtcTime until) {
  UtcTime& busy = busy_until_.try_emplace(band, until).first->second;
  busy = std::max(busy, until);
  random_part_ = random_.uniform();
}

UtcTime Outbox::start_of(const Outgoing& outgoing) const {
  const auto busy = busy_until_.find(outgoing.band);
  const UtcTime free =
      busy == busy_until_.end() ? outgoing.not_before : std::max(outgoing.not_before, busy->second);
  const Priority priority = priority_of(outgoing);
  if (priority == Priority::alert) {
    return std::max(sending_until_, std::min(free, outgoing.not_before + alert_patience(outgoing.band)));
  }
  const double units = static_cast<int>(priority) + random_part_;
  const Duration unit = outgoing.band.is_vhf() ? 50ms : 100ms;
  return std::max(sending_until_, free) + std::chrono::floor<Duration>(units * unit);
}

std::size_t Outbox::next() const {
  // A call gives way to any of higher priority that is ready by the time it could start. SIMEC gives way to
  // all, ready or not.
  std::map<Priority, std::size_t> first_of;
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    std::size_t& first = first_of.try_emplace(priority_of(waiting_[i]), i).first->second;
    if (start_of(waiting_[i]) < start_of(waiting_[first])) first = i;
  }
  std::size_t chosen = first_of.begin()->second;
  for (const auto& [priority, index] : first_of) {
    if (priority != Priority::simec && start_of(waiting_[index]) < waiting_[chosen].not_before)
      chosen = index;
  }
  return chosen;
}

Deadline Outbox::deadline() const {
  if (waiting_.empty()) return std::nullopt;
  Deadline first = start_of(waiting_[next()]);
  for (const Outgoing& outgoing : waiting_) first = earliest({first, outgoing.expires});
  return first;
}

std::vector<Outgoing> Outbox::take_expired(UtcTime now) {
  const auto is_late = [now](const Outgoing& one) { return one.expires && *one.expires <= now; };
  std::vector<Outgoing> expired;
  std::ranges::copy_if(waiting_, std::back_inserter(expired), is_late);
  std::erase_if(waiting_, is_late);
  return expired;
}

std::optional<Outgoing> Outbox::take_due(UtcTime now) {
  if (waiting_.empty()) return std::nullopt;
  const auto chosen = waiting_.begin() + static_cast<std::ptrdiff_t>(next());
  if (start_of(*chosen) > now) return std::nullopt;
  Outgoing outgoing = std::move(*chosen);
  waiting_.erase(chosen);
  sending_until_ = now;
  for (const CallRecord& call : calls_of(outgoing)) sending_until_ += air_time(call, outgoing.band.keying());
  random_part_ = random_.uniform();
  return outgoing;
}

}  // namespace dsc::station
