#include "log/report_sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "present/record.hpp"

namespace dsc::log {
namespace {

constexpr std::array<std::string_view, 6> kSheetNames{"alerts", "offenders", "flags",
                                                      "bands",  "months",    "acks"};

template <typename Value>
Json value_or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

Json listed_name(const present::NameList& names, std::optional<Mmsi> mmsi) {
  const present::ListedStation* station = mmsi ? names.find(*mmsi) : nullptr;
  return station == nullptr ? Json() : Json(station->name);
}

std::string date_and_time(std::optional<UtcTime> time) { return present::when_heard({.time = time}); }

std::string_view source_word(const Incident& incident) {
  if (incident.second_hand) return "second-hand";
  return incident.alerts == 0 && incident.relays > 0 ? "relay" : "direct";
}

/// Each beacon once, by its Hex ID, and with its kind so that a test is not taken for an alert.
Json beacon_labels(const Incident& incident) {
  Json labels = Json::array();
  for (const std::string& line : incident.beacons) {
    const present::Record beacon(line);
    const present::Summary& summary = beacon.summary();
    const std::string label =
        present::joined({cell_text(beacon.json().value("hex_id", Json())), summary.title,
                         summary.damaged ? "(damaged)" : "", summary.heard.time ? "" : "(no time)"},
                        " ");
    if (std::find(labels.begin(), labels.end(), label) == labels.end()) labels.push_back(label);
  }
  return labels;
}

Json alert_row(const Incident& incident, const present::NameList& names) {
  const auto& [nature, position, position_time] = incident.latest;
  const auto wait = incident.time_to_ack;
  return Json::array(
      {incident.id, json_or_null(incident.casualty),
       incident.casualty ? incident.casualty->text() : kNotKnown, listed_name(names, incident.casualty),
       flag_of(incident.casualty), json_or_null(incident.start), date_and_time(incident.start),
       nature ? Json(dsc::name_of(*nature)) : Json(), position ? Json(position->lat) : Json(),
       position ? Json(position->lon) : Json(), position ? Json(position->text()) : Json(), incident.bands,
       name_of(incident.state), source_word(incident),
       wait ? Json(std::chrono::duration<double>(*wait).count()) : Json(), incident.stations,
       beacon_labels(incident), incident.marks.empty() ? Json() : Json(incident.marks.back().note)});
}

Sheet alert_sheet(const Report& report, const present::NameList& names) {
  return {.title = "Alerts by ship",
          .columns = {{"id", "Incident"},
                      {"casualty", ""},
                      {"", "Ship"},
                      {"casualty_name", "Name"},
                      {"flag", "Flag"},
                      {"time", ""},
                      {"", "Time (UTC)"},
                      {"nature", "Nature"},
                      {"lat", ""},
                      {"lon", ""},
                      {"", "Position"},
                      {"bands", "Band"},
                      {"state", "State"},
                      {"source", "Source"},
                      {"time_to_ack_s", "Ack (s)", true},
                      {"stations", ""},
                      {"beacons", "406 MHz"},
                      {"note", "Note"}},
          .rows = report.incidents.size(),
          .row = [&](std::size_t row) { return alert_row(report.incidents[row], names); }};
}

std::vector<SheetColumn> with_tally_columns(std::vector<SheetColumn> columns) {
  columns.insert(columns.end(), {{"alerts", "Alerts", true},
                                 {"false", "False", true},
                                 {"false_cancelled", "Cancelled", true},
                                 {"false_uncancelled", "Uncancelled", true},
                                 {"false_percent", "False (%)", true}});
  return columns;
}

Json with_tally(Json row, const Tally& tally) {
  row.insert(row.end(), {tally.alerts(), tally.false_alerts(), tally.false_cancelled, tally.false_uncancelled,
                         value_or_null(tally.false_percent())});
  return row;
}

Sheet offender_sheet(const Report& report, const present::NameList& names) {
  return {.title = "Repeat offenders",
          .columns = with_tally_columns({{"casualty", "Ship"},
                                         {"casualty_name", "Name"},
                                         {"flag", "Flag"},
                                         {"last_false", ""},
                                         {"", "Last false alert"}}),
          .rows = report.offenders.size(),
          .row = [&](std::size_t row) {
            const Offender& ship = report.offenders[row];
            return with_tally(
                Json::array({ship.casualty.text(), listed_name(names, ship.casualty), flag_of(ship.casualty),
                             json_or_null(ship.last_false), date_and_time(ship.last_false)}),
                ship.tally);
          }};
}

Sheet share_sheet(std::string_view title, SheetColumn first, const Tallies& tallies) {
  return {.title = title,
          .columns = with_tally_columns({first}),
          .rows = tallies.size(),
          .row = [&tallies](std::size_t row) {
            const auto& [name, tally] = *std::next(tallies.begin(), static_cast<std::ptrdiff_t>(row));
            return with_tally(Json::array({name}), tally);
          }};
}

Sheet ack_sheet(const Report& report) {
  return {.title = "Time to acknowledgement",
          .columns = {{"band", "Band"},
                      {"alerts", "Alerts", true},
                      {"median_s", "Median (s)", true},
                      {"p90_s", "9 in 10 within (s)", true},
                      {"longest_s", "Longest (s)", true}},
          .rows = report.ack_times.size(),
          .row = [&](std::size_t row) {
            const AckTimes& times = report.ack_times[row];
            return Json::array({times.band, times.alerts, times.median_s, times.p90_s, times.longest_s});
          }};
}

void drop_empty_columns(present::Table& table) {
  for (auto column = std::ssize(table.columns); !table.rows.empty() && column-- > 0;) {
    const auto is_empty = [column](const present::Row& row) { return row.cells.begin()[column].empty(); };
    if (!std::ranges::all_of(table.rows, is_empty)) continue;
    table.columns.erase(table.columns.begin() + column);
    for (present::Row& row : table.rows) row.cells.erase(row.cells.begin() + column);
  }
}

}  // namespace

std::vector<std::string> sheet_names() { return {kSheetNames.begin(), kSheetNames.end()}; }

std::vector<Sheet> sheets_of(const Report& report, const present::NameList& names) {
  std::vector<Sheet> sheets{alert_sheet(report, names),
                            offender_sheet(report, names),
                            share_sheet("False alerts by flag", {"flag", "Flag"}, report.by_flag),
                            share_sheet("False alerts by band", {"band", "Band"}, report.by_band),
                            share_sheet("False alerts by month", {"month", "Month"}, report.by_month),
                            ack_sheet(report)};
  for (std::size_t i = 0; i < sheets.size(); ++i) sheets[i].name = kSheetNames.at(i);
  return sheets;
}

std::string cell_text(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_array()) return value.is_null() ? "" : value.dump();
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(cell_text(item));
  return present::joined(items);
}

present::Table table_of(const Sheet& sheet) {
  present::Table table{.title = std::string(sheet.title)};
  for (const SheetColumn& column : sheet.columns) {
    if (!column.title.empty()) table.columns.push_back({std::string(column.title), column.numeric});
  }
  for (std::size_t row = 0; row < sheet.rows; ++row) {
    const Json values = sheet.row(row);
    std::vector<std::string>& cells = table.rows.emplace_back().cells;
    for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
      if (sheet.columns[i].title.empty()) continue;
      cells.push_back(values[i].is_number_float() ? fmt::format("{:.1f}", values[i].get<double>())
                                                  : cell_text(values[i]));
    }
  }
  drop_empty_columns(table);
  return table;
}

}  // namespace dsc::log
