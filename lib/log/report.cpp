#include "log/report.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace dsc::log {
namespace {

void count_alert(Report& report, const Incident& incident) {
  report.total.count(incident.state);
  report.by_flag[flag_of(incident.casualty)].count(incident.state);
  report.by_month[incident.start ? format_utc(*incident.start).substr(0, 7) : kNotKnown].count(
      incident.state);
  for (const std::string& band : incident.bands) report.by_band[band].count(incident.state);
  if (incident.bands.empty()) report.by_band[kNotKnown].count(incident.state);
}

/// The incidents are sorted by ship.
std::vector<Offender> offenders_among(const std::vector<Incident>& incidents) {
  std::vector<Offender> ships;
  for (const Incident& incident : incidents) {
    if (incident.second_hand || !incident.casualty) continue;
    if (ships.empty() || ships.back().casualty != *incident.casualty) ships.push_back({*incident.casualty});
    ships.back().tally.count(incident.state);
    if (is_false(incident.state)) ships.back().last_false = std::max(ships.back().last_false, incident.start);
  }
  std::erase_if(ships, [](const Offender& ship) { return ship.tally.false_alerts() < 2; });
  std::ranges::sort(ships, {}, [](const Offender& ship) {
    return std::tuple(-ship.tally.false_alerts(), -ship.tally.false_uncancelled, ship.casualty);
  });
  return ships;
}

AckTimes summarise_waits(std::string band, std::vector<double> seconds) {
  std::ranges::sort(seconds);
  const std::size_t count = seconds.size();
  return {std::move(band), std::ssize(seconds), (seconds[(count - 1) / 2] + seconds[count / 2]) / 2,
          seconds[(9 * count + 9) / 10 - 1], seconds.back()};
}

std::vector<AckTimes> ack_times_of(const std::vector<Incident>& incidents) {
  std::vector<double> all;
  std::map<std::string, std::vector<double>, ReadingOrder> by_band;
  for (const Incident& incident : incidents) {
    if (incident.second_hand || !incident.time_to_ack) continue;
    all.push_back(std::chrono::duration<double>(*incident.time_to_ack).count());
    by_band[incident.first_band.empty() ? kNotKnown : incident.first_band].push_back(all.back());
  }
  if (all.empty()) return {};
  std::vector<AckTimes> times{summarise_waits("all", std::move(all))};
  for (auto& [band, seconds] : by_band) times.push_back(summarise_waits(band, std::move(seconds)));
  return times;
}

}  // namespace

bool ReadingOrder::operator()(const std::string& first, const std::string& second) const {
  const auto key = [](std::string_view name) {
    const std::size_t digits = name.find_first_not_of("0123456789");
    return std::tuple(digits == 0, digits, name);
  };
  return key(first) < key(second);
}

void Tally::count(State state) {
  if (state == State::open) ++open;
  if (state == State::acknowledged) ++acknowledged;
  if (state == State::false_cancelled) ++false_cancelled;
  if (state == State::false_uncancelled) ++false_uncancelled;
}

std::optional<double> Tally::false_percent() const {
  if (alerts() == 0) return std::nullopt;
  return std::round(1000 * static_cast<double>(false_alerts()) / static_cast<double>(alerts())) / 10;
}

std::string flag_of(std::optional<Mmsi> mmsi) {
  const auto country = mmsi ? mmsi->country() : std::nullopt;
  return std::string(country ? country->name : kNotKnown);
}

Report make_report(Database& database, const IncidentFilter& filter) {
  Report report{.since = filter.since, .until = filter.until};
  report.stray_damaged = for_each_incident(database, filter, [&report](Incident&& incident) {
    if (incident.second_hand) {
      ++report.second_hand;
    } else {
      count_alert(report, incident);
    }
    report.incidents.push_back(std::move(incident));
  });
  std::ranges::sort(report.incidents, {}, [](const Incident& incident) {
    return std::tuple(!incident.casualty, incident.casualty, !incident.start, incident.start,
                      std::string_view(incident.id));
  });
  report.offenders = offenders_among(report.incidents);
  report.ack_times = ack_times_of(report.incidents);
  return report;
}

}  // namespace dsc::log
