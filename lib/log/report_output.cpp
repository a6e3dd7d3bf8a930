#include "log/report_output.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/csv.hpp"
#include "log/report_page.hpp"
#include "log/report_sheets.hpp"
#include "stream/json_line.hpp"

namespace dsc::log {
namespace {

void write_text_report(const Report& report, const std::vector<Sheet>& sheets, Output& output) {
  const present::Page heading = report_heading(report);
  output.write(fmt::format("{}: {}\n\n", heading.title, heading.subtitle));
  for (const present::Figure& figure : heading.figures)
    output.write(fmt::format("{:>7}  {}\n", figure.value, figure.label));
  for (const Sheet& sheet : sheets) {
    output.write("\n");
    output.write(sheet.rows == 0 ? fmt::format("{}: none\n", sheet.title)
                                 : present::format_table(table_of(sheet)));
  }
  if (!heading.notes.empty()) output.write("\n");
  for (const std::string& note : heading.notes) output.write(note + '\n');
}

Json keyed_row(const Sheet& sheet, std::size_t row) {
  Json values = sheet.row(row);
  Json object;
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    if (!sheet.columns[i].key.empty()) object[sheet.columns[i].key] = std::move(values[i]);
  }
  return object;
}

void write_csv_report(const Sheet& sheet, Output& output) {
  std::vector<std::string> cells;
  for (const SheetColumn& column : sheet.columns) {
    if (!column.key.empty()) cells.emplace_back(column.key);
  }
  output.write(csv_row(cells) + '\n');
  for (std::size_t row = 0; row < sheet.rows; ++row) {
    cells.clear();
    for (const Json& value : keyed_row(sheet, row)) cells.push_back(cell_text(value));
    output.write(csv_row(cells) + '\n');
  }
}

Json report_totals(const Report& report) {
  const Tally& total = report.total;
  const auto percent = total.false_percent();
  return {{"alerts", total.alerts()},
          {"open", total.open},
          {"acknowledged", total.acknowledged},
          {"false", total.false_alerts()},
          {"false_cancelled", total.false_cancelled},
          {"false_uncancelled", total.false_uncancelled},
          {"false_percent", percent ? Json(*percent) : Json()},
          {"second_hand", report.second_hand},
          {"stray_damaged", report.stray_damaged}};
}

/// Row by row, since the whole as one JSON value would take many times the memory of the report.
void write_json_report(const Report& report, const std::vector<Sheet>& sheets, Output& output) {
  std::string opening = format_json_line({{"type", "report"},
                                          {"since", json_or_null(report.since)},
                                          {"until", json_or_null(report.until)},
                                          {"total", report_totals(report)}});
  opening.pop_back();
  output.write(opening);
  for (const Sheet& sheet : sheets) {
    output.write(fmt::format(",\"{}\":[", sheet.name));
    for (std::size_t row = 0; row < sheet.rows; ++row) {
      if (row > 0) output.write(",");
      output.write(format_json_line(keyed_row(sheet, row)));
    }
    output.write("]");
  }
  output.write("}\n");
}

}  // namespace

std::vector<std::string> report_formats() { return {"text", "csv", "json", "html"}; }

void write_report(const Report& report, const present::NameList& names, const ReportStyle& style,
                  Output& output) {
  std::vector<Sheet> sheets = sheets_of(report, names);
  if (style.table) std::erase_if(sheets, [&style](const Sheet& sheet) { return sheet.name != *style.table; });
  if (style.format == "csv") {
    write_csv_report(sheets.at(0), output);
  } else if (style.format == "json") {
    write_json_report(report, sheets, output);
  } else if (style.format == "html") {
    present::write_page(report_page(report, sheets), output);
  } else {
    write_text_report(report, sheets, output);
  }
}

}  // namespace dsc::log
