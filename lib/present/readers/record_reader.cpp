#include "present/readers/record_reader.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "stream/stage.hpp"

namespace dsc::present {
namespace {

CallSink sink_for(const RecordReader::Deliver& deliver, const RecordReader::Warn& warn) {
  return {.call = [deliver](const CallRecord& call) { deliver(Record(call)); }, .warning = warn};
}

}  // namespace

RecordReader::RecordReader(const Deliver& deliver, const Warn& warn, std::optional<Mmsi> own_mmsi)
    : deliver_(deliver), nmea_(sink_for(deliver, warn), own_mmsi), yadd_(sink_for(deliver, warn)) {}

void RecordReader::add(std::string_view line) {
  if (looks_like_nmea(line)) return nmea_.add(line);
  flush();
  if (line.starts_with('{')) return deliver_(Record(line));
  if (yadd_.add(line)) return;
  reject_other_stage(line, Stage::records);
  throw Error(excerpt(line) + " is not a JSON record, an NMEA sentence or a line of a YaDD log");
}

}  // namespace dsc::present
