#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/call.hpp"
#include "protocol/encoder.hpp"
#include "protocol/symbol.hpp"
#include "stream/heard.hpp"

namespace dsc {

/// Only `ok` may be acted on.
enum class Status : std::uint8_t { ok, damaged };

constexpr std::string_view name_of(Status status) { return status == Status::ok ? "ok" : "damaged"; }

/// One line of the record stream; see dsc-record(5).
struct CallRecord {
  Status status = Status::ok;
  Call call;
  /// The format specifier twice, through the ECC. Empty in a call that is yet to be encoded.
  MaybeSymbols symbols;
  MaybeSymbols expansion_symbols;
  std::optional<double> risk;
  Heard heard;

  bool operator==(const CallRecord&) const = default;
};

/// The record of corrected symbols, as parse_call() reads them. It is `ok` if is_intact_call().
CallRecord record_of(MaybeSymbols symbols, MaybeSymbols expansion_symbols = {});
CallRecord record_of(const EncodedCall& encoded);

/// The band it was heard on or is meant for, else likely_band().
Band band_of(const CallRecord& record);

/// The symbols to send: the record's own, unless its fields say otherwise. Throws Error for a damaged
/// record, and as encode() does.
EncodedCall encode(const CallRecord& record, Conformance conformance = Conformance::strict);

/// One line of JSON, without the newline.
std::string format_record(const CallRecord& record);

/// Nothing for a record of another `type`, such as `navtex`. Keys that it does not know are ignored. Throws
/// Error, naming the key at fault, or the tool that is missing from the pipe.
std::optional<CallRecord> parse_record(std::string_view line);

}  // namespace dsc
