#include "log/joiner.hpp"

#include <algorithm>

namespace dsc::log {
namespace {

/// The longest silence within an incident.
constexpr std::chrono::hours kSilence{6};
/// The same where neither the casualty nor its position is known.
constexpr std::chrono::hours kAnonymousSilence{1};
/// The reach of a verdict that does not quote an alert's nature and time of position.
constexpr std::chrono::days kLooseVerdictReach{3};

/// Sent by radios that were never programmed, and by operators who do not know the casualty.
bool is_placeholder(Mmsi mmsi) { return mmsi.number() == 0 || mmsi.number() == 999'999'999; }

template <typename Test>
Dossier* latest_that(const std::vector<Dossier*>& dossiers, std::chrono::milliseconds span,
                     const Event& event, Test test) {
  for (auto dossier = dossiers.rbegin(); dossier != dossiers.rend(); ++dossier) {
    if (!(*dossier)->active_within(span, event)) break;
    if (test(**dossier)) return *dossier;
  }
  return nullptr;
}

Dossier* latest_within(const std::vector<Dossier*>& dossiers, std::chrono::milliseconds span,
                       const Event& event) {
  return latest_that(dossiers, span, event, [](const Dossier&) { return true; });
}

Dossier* judged_by(const std::vector<Dossier*>& dossiers, const Event& event) {
  const auto reach = event.details.position_time ? kVerdictReach : kLooseVerdictReach;
  Dossier* quoted = latest_that(dossiers, reach, event,
                                [&](const Dossier& dossier) { return dossier.has_seen(event.details); });
  return quoted != nullptr ? quoted : latest_within(dossiers, kLooseVerdictReach, event);
}

/// With only a nature to go by, it is the stations that tie calls together.
Dossier* anonymous_match(const std::vector<Dossier*>& dossiers, const Event& event) {
  const bool answers = event.role == Role::ack || event.role == Role::verdict;
  const std::chrono::hours span = event.role == Role::verdict ? kLooseVerdictReach : kAnonymousSilence;
  const auto involving = [&](std::optional<Mmsi> station) {
    return latest_that(dossiers, span, event,
                       [&](const Dossier& dossier) { return dossier.involves(station); });
  };
  if (Dossier* asked = answers ? involving(event.to) : nullptr) return asked;
  if (Dossier* own = involving(event.from)) return own;
  const bool several = dossiers.size() > 1 && dossiers[dossiers.size() - 2]->active_within(span, event);
  return event.role == Role::ack && !event.to && !several ? latest_within(dossiers, span, event) : nullptr;
}

}  // namespace

Joiner::Subject Joiner::subject_of(const Event& event) {
  if (event.casualty) return {event.casualty, std::nullopt, std::nullopt};
  if (!event.details.position) return {std::nullopt, event.details.nature, std::nullopt};
  const Position position = in_whole_minutes(*event.details.position);
  return {std::nullopt, event.details.nature, std::pair(position.lat, position.lon)};
}

Dossier* Joiner::find(const Subject& subject, const Event& event) const {
  if (event.role == Role::mark) {
    if (const auto marked = by_call_.find(event.incident); marked != by_call_.end()) return marked->second;
  }
  const auto found = by_subject_.find(subject);
  if (found == by_subject_.end()) return nullptr;
  const Dossiers& dossiers = found->second;

  const bool anonymous = !event.casualty && !event.details.position;
  if (!anonymous && event.role == Role::verdict) return judged_by(dossiers, event);
  if (!anonymous && dossiers.back()->was_linked_as(event)) return dossiers.back();
  Dossier* current = anonymous ? anonymous_match(dossiers, event) : latest_within(dossiers, kSilence, event);
  return current == nullptr || current->is_over_for(event) ? nullptr : current;
}

bool Joiner::add(Event event) {
  if (event.time && event.time != now_) advance_to(*event.time);
  if (event.casualty && is_placeholder(*event.casualty)) event.casualty.reset();

  const Subject subject = subject_of(event);
  Dossier* dossier = find(subject, event);
  if (event.role == Role::damaged || event.role == Role::mark) {
    if (dossier != nullptr) dossier->add(event);
    return dossier != nullptr;
  }

  Dossiers& dossiers = by_subject_[subject];
  if (dossier == nullptr) {
    dossier = &held_.emplace_back(subject, Dossier(event)).second;
    dossiers.push_back(dossier);
  } else if (event.role != Role::verdict && dossier != dossiers.back()) {
    std::erase(dossiers, dossier);
    dossiers.push_back(dossier);
  }
  dossier->add(event);
  by_call_[incident_id(event.digest)] = dossier;
  return true;
}

void Joiner::advance_to(UtcTime time) {
  now_ = time;
  by_call_.clear();
  while (!held_.empty() && held_.front().second.incident().end < time - kVerdictReach) emit_oldest();
}

void Joiner::emit_oldest() {
  auto& [subject, dossier] = held_.front();
  emit_(dossier.incident());
  const auto others = by_subject_.find(subject);
  others->second.erase(std::ranges::find(others->second, &dossier));
  if (others->second.empty()) by_subject_.erase(others);
  held_.pop_front();
}

bool Joiner::holds_any_before(UtcTime time) const {
  return !held_.empty() && held_.front().second.incident().start < time;
}

void Joiner::finish() {
  by_call_.clear();
  while (!held_.empty()) emit_oldest();
}

}  // namespace dsc::log
