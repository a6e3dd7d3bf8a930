#pragma once

#include "protocol/call.hpp"

namespace dsc {

/// Calls `visit(key, member)` with a pointer to each Field of Call, in the order of a record. The key is the
/// record's, except that `rx` and `tx` stand for the keys that start with them.
template <typename Visitor>
void for_each_field(Visitor visit) {
  visit("format", &Call::format);
  visit("category", &Call::category);
  visit("from", &Call::from);
  visit("from_radio", &Call::from_radio);
  visit("to", &Call::to);
  visit("to_radio", &Call::to_radio);
  visit("area", &Call::area);
  visit("casualty", &Call::casualty);
  visit("casualty_radio", &Call::casualty_radio);
  visit("atis", &Call::atis);
  visit("telecommand1", &Call::telecommand1);
  visit("telecommand2", &Call::telecommand2);
  visit("nature", &Call::nature);
  visit("position", &Call::position);
  visit("position_time", &Call::position_time);
  visit("comms", &Call::comms);
  visit("rx", &Call::rx);
  visit("tx", &Call::tx);
  visit("number", &Call::number);
  visit("duration_s", &Call::duration_s);
  visit("simec_band", &Call::simec_band);
  visit("eos", &Call::eos);
  visit("enhanced_position", &Call::enhanced_position);
  visit("fix_source", &Call::fix_source);
  visit("fix_dop", &Call::fix_dop);
  visit("fix_datum", &Call::fix_datum);
  visit("speed_kn", &Call::speed_kn);
  visit("course_deg", &Call::course_deg);
  visit("station_name", &Call::station_name);
  visit("enhanced_area", &Call::enhanced_area);
  visit("area_speed_kn", &Call::area_speed_kn);
  visit("area_course_deg", &Call::area_course_deg);
  visit("persons", &Call::persons);
  visit("requests", &Call::requests);
}

/// The same for the commands that the kind and the band can imply.
template <typename Visitor>
void for_each_implied_field(Visitor visit) {
  visit(&Call::format);
  visit(&Call::category);
  visit(&Call::telecommand1);
  visit(&Call::telecommand2);
  visit(&Call::comms);
  visit(&Call::eos);
}

}  // namespace dsc
