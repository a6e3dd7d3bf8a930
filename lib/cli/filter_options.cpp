#include "cli/filter_options.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

namespace dsc::cli {
namespace {

/// For an option that takes values between commas, and may be given again.
template <typename Value, typename Parse>
Command::Handler appending_to(std::vector<Value>& values, Parse parse) {
  return [&values, parse](std::string_view given) {
    const std::string text = plain_text(given);
    for (const std::string_view item : split(text, ',')) values.push_back(parse(trim(item)));
  };
}

Command::Handler setting_time(std::optional<UtcTime>& time, const present::RecordFilter& filter) {
  return [&time, &filter](std::string_view given) {
    time = parse_utc(plain_text(given));
    if (filter.since && filter.until && *filter.until <= *filter.since) {
      throw Error("--until must be later than --since; a date alone means the midnight that starts it");
    }
  };
}

}  // namespace

void add_filter_options(Command& command, present::RecordFilter& filter) {
  command.option("--mmsi", "MMSI,...", "Only records from, to or about these stations",
                 appending_to(filter.mmsis, Mmsi::parse));
  command.option("--kind", "KIND,...", "Only these kinds of call, such as test or distress-relay",
                 appending_to(filter.kinds, parse_kind));
  command.option("--category", "CATEGORY,...", "Only these categories: distress, urgency, safety, routine",
                 appending_to(filter.categories, parse_command<Category>));
  command.option("--type", "TYPE,...", "Only these types of record, such as dsc, navtex or beacon",
                 appending_to(filter.types, to_lower));
  command.option("--since", "TIME", "Only records from this time on (ISO 8601, UTC by default)",
                 setting_time(filter.since, filter));
  command.option("--until", "TIME", "Only records before this time", setting_time(filter.until, filter));
  command.flag("--ok-only", filter.ok_only, "Leave out damaged records");
}

}  // namespace dsc::cli
