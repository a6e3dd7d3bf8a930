#include "station/incident.hpp"

#include <algorithm>

namespace dsc::station {

Duration pause_for_next_alert(Waveband band) { return band.is_vhf() ? 750ms : 9500ms; }

bool Incident::is_subject_of(const Incoming& incoming) const {
  constexpr double kSamePlaceNm = 2;
  const Call& other = incoming.record.call;
  if (casualty_of(call) != casualty_of(other) || call.nature != other.nature) return false;
  if (!band.is_vhf() && !incoming.band.is_vhf() && call.comms != other.comms) return false;
  if (casualty_of(call)) return true;
  if (call.position && other.position) return range_nm(*call.position, *other.position) < kSamePlaceNm;
  return call.from == other.from;
}

bool Incident::involves(Mmsi mmsi) const {
  return casualty_of(call) == mmsi || call.from == mmsi || (relay && relay->record.call.from == mmsi);
}

// The window is kept from the last alert of the attempt as well as from the first.
UtcTime Incident::window_opens() const {
  if (band.is_vhf()) return std::min(last_alert + pause_for_next_alert(band), attempt_began + 10s);
  return std::min(last_alert + 1min + random_wait, attempt_began + 2min + 30s);
}

Deadline Incident::window_closes() const {
  return band.is_vhf() ? std::nullopt : Deadline(attempt_began + 2min + 45s);
}

}  // namespace dsc::station
