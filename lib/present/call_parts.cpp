#include "present/call_parts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "protocol/element.hpp"
#include "protocol/framing.hpp"

namespace dsc::present {
namespace {

constexpr std::size_t kIdentityPairs = 5;
constexpr std::size_t kPositionPairs = 5;
constexpr std::size_t kTimePairs = 2;
constexpr std::size_t kElementPairs = 3;
constexpr Symbol kVhfChannelMark = 90;

bool has_address(const CallParts& parts) {
  return !parts.is_alert() && parts.format != symbol_for(Format::all_ships);
}

bool is_position_reply(const CallParts& parts) {
  return parts.telecommand1 == symbol_for(Telecommand1::position) &&
         parts.eos == symbol_for(EndOfSequence::ack);
}

/// Hands out the symbols of a call in order, and never reads past their end.
class SymbolCursor {
 public:
  explicit SymbolCursor(std::span<const Symbol> symbols) : rest_(symbols) {}

  MaybeSymbol peek() const { return rest_.empty() ? MaybeSymbol() : rest_.front(); }

  MaybeSymbol one() {
    const MaybeSymbol symbol = peek();
    rest_ = rest_.subspan(symbol ? 1 : 0);
    return symbol;
  }

  MaybeSymbols field(std::size_t count) {
    const auto taken = rest_.first(std::min(count, rest_.size()));
    rest_ = rest_.subspan(taken.size());
    return taken.empty() || taken.front() == kNoInformation ? MaybeSymbols()
                                                            : MaybeSymbols(taken.begin(), taken.end());
  }

 private:
  std::span<const Symbol> rest_;
};

void split_distress_message(SymbolCursor& cursor, CallParts& parts) {
  if (!parts.is_alert()) parts.casualty = cursor.field(kIdentityPairs);
  parts.nature = cursor.one();
  parts.position = cursor.field(kPositionPairs);
  parts.time = cursor.field(kTimePairs);
  parts.comms = cursor.one();
}

void split_other_message(SymbolCursor& cursor, CallParts& parts) {
  parts.telecommand2 = cursor.one();
  if (is_position_reply(parts)) {
    parts.position = cursor.field(kPositionPairs);
    cursor.one();
    parts.time = cursor.field(kTimePairs);
  } else if (cursor.peek() == kPositionPrefix) {
    cursor.one();
    parts.position = cursor.field(kPositionPairs);
  } else {
    // A frequency in steps of 10 Hz starts with the digit 4, and is a symbol longer.
    const std::size_t element = kElementPairs + (cursor.peek().value_or(0) / 10 == 4 ? 1 : 0);
    parts.rx = cursor.field(element);
    const MaybeSymbol next = cursor.peek();
    if (next != kOddNumberPrefix && next != kEvenNumberPrefix) parts.tx = cursor.field(element);
  }
}

CallParts split_call(const EncodedCall& encoded) {
  const std::span<const Symbol> information = encoded.information;
  CallParts parts{.format = information.front(), .eos = information.end()[-2], .ecc = information.back()};
  SymbolCursor cursor(information.subspan(2, information.size() - 4));
  if (has_address(parts)) parts.address = cursor.field(kIdentityPairs);
  parts.category = parts.is_alert() ? symbol_for(Category::distress) : cursor.one();
  parts.from = cursor.field(kIdentityPairs);
  if (!parts.is_alert()) parts.telecommand1 = cursor.one();
  (parts.is_distress() ? split_distress_message : split_other_message)(cursor, parts);

  for (std::size_t i = 0; i + 2 < encoded.expansion.size(); ++i) {
    const Symbol symbol = encoded.expansion[i];
    const bool is_specifier = symbol >= kFirstCommand && symbol <= symbol_for(ExpansionItem::persons);
    if (is_specifier || i == 0) parts.expansion.emplace_back();
    parts.expansion.back().push_back(symbol);
  }
  return parts;
}

void append_field(MaybeSymbols& symbols, const MaybeSymbols& field, std::size_t count,
                  Symbol fill = kNoInformation) {
  symbols.insert(symbols.end(), field.begin(), field.end());
  if (field.empty()) symbols.insert(symbols.end(), count, fill);
}

void append_distress_message(MaybeSymbols& symbols, const CallParts& parts) {
  if (!parts.is_alert()) append_field(symbols, parts.casualty, kIdentityPairs);
  symbols.push_back(parts.nature);
  append_field(symbols, parts.position, kPositionPairs, kUnknownPositionDigits);
  append_field(symbols, parts.time, kTimePairs, kUnknownTimeDigits);
  symbols.push_back(parts.comms);
}

void append_other_message(MaybeSymbols& symbols, const CallParts& parts) {
  const bool is_phone = parts.format == symbol_for(Format::automatic);
  symbols.push_back(parts.telecommand2);
  if (is_position_reply(parts)) {
    append_field(symbols, parts.position, kPositionPairs);
    symbols.emplace_back(kNoInformation);
    append_field(symbols, parts.time, kTimePairs,
                 parts.position.empty() ? kNoInformation : kUnknownTimeDigits);
  } else if (!parts.position.empty()) {
    symbols.emplace_back(kPositionPrefix);
    append_field(symbols, parts.position, kPositionPairs);
  } else {
    append_field(symbols, parts.rx, kElementPairs);
    const bool one_element =
        is_phone && parts.tx.empty() && !parts.rx.empty() && parts.rx[0] == kVhfChannelMark;
    if (!one_element) append_field(symbols, parts.tx, std::max(parts.rx.size(), kElementPairs));
  }
  if (!is_phone) return;
  const bool odd = parts.number.size() % 2 != 0;
  symbols.emplace_back(odd ? kOddNumberPrefix : kEvenNumberPrefix);
  append_field(symbols, symbols_in(parts.number.empty() ? "??" : (odd ? "0" : "") + parts.number), 0);
}

/// Through the EOS.
MaybeSymbols join_call(const CallParts& parts) {
  MaybeSymbols symbols{parts.format, parts.format};
  const auto append_identity = [&symbols](const MaybeSymbols& identity) {
    append_field(symbols, identity.empty() ? MaybeSymbols(kIdentityPairs) : identity, 0);
  };
  if (has_address(parts)) append_identity(parts.address);
  if (!parts.is_alert()) symbols.push_back(parts.category);
  append_identity(parts.from);
  if (!parts.is_alert()) symbols.push_back(parts.telecommand1);
  (parts.is_distress() ? append_distress_message : append_other_message)(symbols, parts);
  symbols.push_back(parts.eos);
  return symbols;
}

/// Lost if any of the symbols is.
MaybeSymbol check_of(std::span<const MaybeSymbol> symbols) {
  const auto whole = whole_symbols(symbols);
  return whole ? MaybeSymbol(error_check(*whole)) : std::nullopt;
}

MaybeSymbols join_expansion(const CallParts& parts) {
  MaybeSymbols symbols;
  for (const Symbols& item : parts.expansion) symbols.insert(symbols.end(), item.begin(), item.end());
  if (symbols.empty()) return symbols;
  symbols.push_back(parts.eos);
  symbols.push_back(check_of(symbols));
  return symbols;
}

/// A record that came from NMEA or YaDD may lack these, and stand-ins let the rest be encoded.
CallRecord with_stand_ins(CallRecord record) {
  if (record.call.from.unknown()) record.call.from = Mmsi();
  if (record.call.to.unknown()) record.call.to = Mmsi();
  if (record.call.nature.unknown()) record.call.nature = Nature::undesignated;
  return record;
}

}  // namespace

bool is_m493_call(const Call& call) {
  if (call.kind == Kind::atis || call.kind == Kind::simec_probe || call.kind == Kind::simec_answer)
    return false;
  return call.kind != Kind::unknown || is_distress(call);
}

std::optional<CallParts> parts_of(const CallRecord& record) {
  const Call& call = record.call;
  if (record.status != Status::ok || !is_m493_call(call)) return std::nullopt;
  if (call.kind == Kind::unknown || call.kind == Kind::distress_unknown) return std::nullopt;

  const bool is_partial = record.symbols.empty();
  CallParts parts = split_call(encode(is_partial ? with_stand_ins(record) : record, Conformance::forced));
  parts.number = call.number.value_or("");
  if (call.from.unknown()) parts.from.clear();
  if (call.to.unknown()) parts.address.clear();
  if (call.nature.unknown()) parts.nature.reset();
  if (is_partial && call.comms.unknown()) parts.comms.reset();
  if (is_partial && (call.from.unknown() || call.to.unknown() || call.nature.unknown())) parts.ecc.reset();
  // Radios have several ways to say that they have no position, and chart plotters know only one.
  if (call.position.unknown()) {
    parts.position.assign(kPositionPairs, kUnknownPositionDigits);
    std::erase_if(parts.expansion,
                  [](const Symbols& item) { return item[0] == symbol_for(ExpansionItem::position); });
  }
  return parts;
}

CallRecord record_of_parts(const CallParts& parts) {
  MaybeSymbols symbols = join_call(parts);
  const MaybeSymbol check = check_of(std::span(symbols).subspan(1));
  symbols.push_back(check && parts.ecc ? parts.ecc : check);
  CallRecord record = record_of(std::move(symbols), join_expansion(parts));
  if (!check) {
    record.status = Status::ok;
    record.symbols.clear();
    record.expansion_symbols.clear();
  }
  return record;
}

std::string digits_in(const MaybeSymbols& symbols) {
  std::string digits;
  for (const MaybeSymbol symbol : symbols) {
    if (!symbol || *symbol >= kFirstCommand) return {};
    digits += fmt::format("{:02}", *symbol);
  }
  return digits;
}

MaybeSymbols symbols_in(std::string_view digits) {
  MaybeSymbols symbols(digits.size() / 2);
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const std::string_view pair = digits.substr(2 * i, 2);
    if (is_digits(pair)) symbols[i] = static_cast<Symbol>((pair[0] - '0') * 10 + (pair[1] - '0'));
  }
  return symbols;
}

std::string expansion_data(const Symbols& item) {
  std::string data;
  for (const Symbol symbol : std::span(item).subspan(1)) {
    data += fmt::format("{}{:02}", symbol >= kFirstCommand ? "C" : "", symbol % kFirstCommand);
  }
  return data;
}

}  // namespace dsc::present
