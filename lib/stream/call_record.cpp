#include "stream/call_record.hpp"

#include <algorithm>
#include <utility>

#include "protocol/digits.hpp"
#include "protocol/parser.hpp"

namespace dsc {

CallRecord record_of(MaybeSymbols symbols, MaybeSymbols expansion_symbols) {
  CallRecord record{.symbols = std::move(symbols), .expansion_symbols = std::move(expansion_symbols)};
  record.status = is_intact_call(record.symbols) ? Status::ok : Status::damaged;
  record.call = parse_call(record.symbols, record.expansion_symbols);
  return record;
}

CallRecord record_of(const EncodedCall& encoded) {
  return record_of(as_received(encoded.information), as_received(encoded.expansion));
}

Band band_of(const CallRecord& record) {
  if (record.heard.band) return *record.heard.band;
  if (const MarineBand* band = marine_band_at(record.heard.rf_khz.value_or(0))) return band->band;
  const bool only_symbols = record.call == Call{record.call.kind} && !record.symbols.empty();
  return only_symbols ? likely_band(parse_call(record.symbols)) : likely_band(record.call);
}

EncodedCall encode(const CallRecord& record, Conformance conformance) {
  if (record.status != Status::ok) throw Error("status: the call is damaged, so what was sent is not known");
  const Band band = band_of(record);
  if (record.symbols.empty()) return encode(record.call, band, conformance);
  const auto information = whole_symbols(record.symbols);
  if (!information) throw Error("symbols: some are lost, so what was sent is not known");
  // An expansion that lost a symbol has added nothing to the fields, and is left out.
  Symbols expansion = whole_symbols(record.expansion_symbols).value_or(Symbols());
  if (expansion.size() < 2) expansion.clear();
  return encode_edited(record.call, {*information, expansion}, band, conformance);
}

}  // namespace dsc
