#include <fmt/core.h>

#include "present/types/record_type.hpp"
#include "stream/record_json.hpp"

namespace dsc::present {
namespace {

Party party_of(const Field<Mmsi>& mmsi) {
  if (mmsi) return Party::of(*mmsi);
  return {.id = mmsi.unknown() ? kUnknownId : ""};
}

Party sender_of(const Call& call) {
  if (call.atis) return {.id = call.atis->text()};
  return party_of(call.from.absent() ? kUnknown : call.from);
}

Party addressee_of(const Call& call) {
  if (!call.area.absent()) return {.id = "area"};
  const bool broadcast =
      call.kind == Kind::distress || call.format == Format::distress || call.format == Format::all_ships;
  return broadcast ? Party{.id = "all ships"} : party_of(call.to);
}

std::string position_note_of(const Call& call) {
  if (call.position.unknown()) return "position unknown";
  return call.position && call.position_time ? "at " + call.position_time->text() : "";
}

/// Whether a first telecommand says more than the kind of call already has.
bool is_worth_remark(Telecommand1 command) {
  switch (command) {
    case Telecommand1::poll:
    case Telecommand1::unable:
    case Telecommand1::end_of_call:
    case Telecommand1::distress_ack:
    case Telecommand1::distress_relay:
    case Telecommand1::test:
    case Telecommand1::position:
    case Telecommand1::none:
      return false;
    default:
      return true;
  }
}

std::vector<std::string> remarks_on(const Call& call) {
  std::vector<std::string> remarks;
  if (!call.nature.absent()) remarks.push_back(call.nature ? meaning_of(*call.nature) : "nature unknown");
  if (call.telecommand1 && (call.kind == Kind::unknown || is_worth_remark(*call.telecommand1))) {
    remarks.push_back(meaning_of(*call.telecommand1));
  }
  if (call.telecommand2 && call.telecommand2 != Telecommand2::none) {
    remarks.push_back(meaning_of(*call.telecommand2));
  }
  if (const std::string frequency = working_frequency(call); !frequency.empty()) remarks.push_back(frequency);
  if (call.number) remarks.push_back("number " + *call.number);
  if (call.duration_s) remarks.push_back(fmt::format("lasted {} s", *call.duration_s));
  if (call.simec_band) remarks.push_back(meaning_of(*call.simec_band));
  if (const auto sign = call.atis ? call.atis->call_sign() : std::nullopt)
    remarks.push_back("likely " + *sign);
  if (call.station_name) remarks.push_back("name " + *call.station_name);
  if (call.persons) remarks.push_back(fmt::format("{} on board", *call.persons));
  if (call.course_deg) remarks.push_back(fmt::format("course {}°", *call.course_deg));
  if (call.speed_kn) remarks.push_back(fmt::format("speed {} kn", *call.speed_kn));
  return remarks;
}

std::string detail_text(const Frequency& frequency) { return frequency.text(); }
std::string detail_text(const std::string& text) { return text; }
std::string detail_text(int number) { return std::to_string(number); }
std::string detail_text(double number) { return fmt::format("{}", number); }

template <CommandEnum T>
std::string detail_text(T command) {
  return meaning_of(command);
}

std::string detail_text(const std::vector<ExpansionItem>& items) {
  std::string text;
  for (const ExpansionItem item : items) text = joined({text, meaning_of(item)});
  return text;
}

std::string symbols_text(const MaybeSymbols& symbols) {
  std::string text;
  for (const MaybeSymbol symbol : symbols) text = joined({text, symbol ? std::to_string(*symbol) : "?"}, " ");
  return text;
}

std::vector<Detail> details_of(const CallRecord& record) {
  const Call& call = record.call;
  std::vector<Detail> details;
  const auto add = [&details](const char* label, const auto& field, const char* unit = "") {
    if (!field.absent()) details.push_back({label, field ? detail_text(*field) + unit : "unknown"});
  };
  add("Nature", call.nature);
  add("Follow-up", call.comms);
  add("Telecommand 1", call.telecommand1);
  add("Telecommand 2", call.telecommand2);
  add("Receive on", call.rx);
  add("Transmit on", call.tx);
  add("Number", call.number);
  add("Duration", call.duration_s, " s");
  add("SIMEC band", call.simec_band);
  if (const auto sign = call.atis ? call.atis->call_sign() : std::nullopt) {
    details.push_back({"Call sign", "likely " + *sign});
  }
  add("Name", call.station_name);
  add("On board", call.persons);
  add("Course", call.course_deg, "°");
  add("Speed", call.speed_kn, " kn");
  add("Area course", call.area_course_deg, "°");
  add("Area speed", call.area_speed_kn, " kn");
  add("Fix source", call.fix_source);
  add("Fix dilution", call.fix_dop);
  add("Datum", call.fix_datum);
  add("Asks for", call.requests);
  add("From radio", call.from_radio);
  add("To radio", call.to_radio);
  add("Casualty radio", call.casualty_radio);
  add("Format", call.format);
  add("End", call.eos);
  if (record.risk) details.push_back({"Risk", fmt::format("{:.2g}", *record.risk)});
  details.push_back({"Symbols", symbols_text(record.symbols)});
  details.push_back({"Expansion", symbols_text(record.expansion_symbols)});
  return details;
}

}  // namespace

std::string working_frequency(const Call& call) {
  if (call.rx && call.tx && *call.rx != *call.tx) return call.rx->text() + " / " + call.tx->text();
  if (call.rx || call.tx) return (call.rx ? call.rx : call.tx)->text();
  return call.rx.unknown() ? "frequency unknown" : "";
}

Summary summarise_call(const CallRecord& record) {
  const Call& call = record.call;
  Summary summary{
      .type = std::string(kCallRecordType),
      .kind = std::string(name_of(call.kind)),
      .title = std::string(meaning_of(call.kind)),
      .category = is_distress(call) ? Category::distress : call.category.optional(),
      .damaged = record.status == Status::damaged,
      .heard = record.heard,
      .from = sender_of(call),
      .to = addressee_of(call),
      .casualty = party_of(call.casualty),
      .position_note = position_note_of(call),
      .area = call.area.optional(),
      .remarks = remarks_on(call),
      .details = details_of(record),
  };
  if (call.position) summary.positions.push_back(*call.position);
  return summary;
}

}  // namespace dsc::present
