#include "decode/reading.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "protocol/framing.hpp"

namespace dsc {
namespace {

constexpr auto kSecondFormatSlot = static_cast<std::ptrdiff_t>(kFirstInformationSlot + 2);
// The chance that a phasing sequence is followed by no call at all.
constexpr double kNoCallAfterPhasing = 1e-3;
// What it costs to have looked for phasing at every time and frequency.
constexpr double kSearchNats = 18;
// Less evidence than this is what a search through days of noise can find by itself.
constexpr double kSureTransmissionNats = 26;
constexpr double kExpansionPrior = 0.3;
// The phasing sequence resembles itself two slots on, so those alignments are rivals unless it is this clear.
constexpr double kClearPhasingNats = 25;
constexpr double kSureSymbol = 0.99;
// The search leaves out what is smaller, so it cannot vouch for less.
constexpr double kLeastRisk = 1e-9;

double risk_of(const Sequence& sequence, double log_rivals) {
  const double share = std::exp(sequence.log_evidence - log_sum(sequence.log_evidence, log_rivals));
  return std::max(kLeastRisk, 1 - sequence.probability * share);
}

double lead_evidence(std::span<const Likelihood> slots, std::ptrdiff_t first) {
  return std::log(double{slot_at(slots, first + 1)[kNoInformation]} *
                  slot_at(slots, first + 3)[kNoInformation]);
}

// Every explanation of the slots other than a call in its place.
double log_rivals_of_call(std::span<const Likelihood> slots, double phasing) {
  double rivals = log_sum(std::log(kNoCallAfterPhasing), kSearchNats - phasing);
  for (const std::ptrdiff_t shift : {-2, 2}) {
    const double handicap = phasing_evidence(slots, shift) - phasing;
    if (handicap < -kClearPhasingNats) continue;
    const Sequence shifted = search_sequence(call_grammar(), slots, {kSecondFormatSlot + shift, true});
    rivals = log_sum(rivals, handicap + shifted.log_evidence);
  }
  return rivals;
}

// Rebuilding a lost symbol spends the ECC. Hard symbols then have no check left; measured ones each have
// their own, and the risk says whether that is enough.
bool is_checked(const Sequence& sequence, Confidence confidence) {
  const auto lost = std::count_if(sequence.positions.begin(), sequence.positions.end(),
                                  [](const Sequence::Position& position) { return position.lost; });
  return sequence.probability > 0 && !sequence.positions.back().lost &&
         lost <= (confidence == Confidence::measured ? 1 : 0);
}

MaybeSymbols symbols_to_tell(const Sequence& sequence, bool ok) {
  MaybeSymbols symbols;
  for (const Sequence::Position& position : sequence.positions) {
    const bool sure = ok || (!position.lost && position.probability >= kSureSymbol);
    symbols.push_back(sure ? MaybeSymbol(position.symbol) : std::nullopt);
  }
  if (!ok && sequence.length_probability < kSureSymbol) {
    symbols.resize(symbols.size() - 2);
    while (symbols.size() > 1 && !symbols.back()) symbols.pop_back();
  }
  return symbols;
}

}  // namespace

std::size_t Reading::call_slot_count() const { return call_slots(call.positions.size() + 1); }

std::optional<std::size_t> Reading::slot_count() const {
  if (call.length_probability < kSureSymbol) return std::nullopt;
  if (!expansion) return call_slot_count();
  if (expansion->length_probability < kSureSymbol) return std::nullopt;
  return call_slot_count() + expansion_slots(expansion->positions.size());
}

double expansion_opening_evidence(std::span<const Likelihood> slots, std::size_t first) {
  const auto start = static_cast<std::ptrdiff_t>(first);
  const Likelihood& dx = slot_at(slots, start);
  const Likelihood& rx = slot_at(slots, start + static_cast<std::ptrdiff_t>(kRepeatDistance));
  double specifiers = 0;
  for (Symbol symbol = kFirstSpecifier; symbol <= kLastSpecifier; ++symbol) {
    specifiers += double{dx[symbol]} * rx[symbol] / (kLastSpecifier - kFirstSpecifier + 1);
  }
  return std::log(specifiers) + lead_evidence(slots, start);
}

Reading read_slots(std::span<const Likelihood> slots) {
  // A call and its expansion together look much like one longer call, so each length gets credit for the
  // expansion that may follow it.
  std::map<std::size_t, Sequence> expansions;
  const auto sequel = [&](std::size_t positions) {
    const std::size_t end = call_slots(positions + 1);
    if (end >= slots.size() || expansion_opening_evidence(slots, end) < 1) return 0.0;
    const auto first = static_cast<std::ptrdiff_t>(end);
    Sequence& expansion = expansions[positions] = search_sequence(expansion_grammar(), slots, {first, false});
    expansion.log_evidence += lead_evidence(slots, first) + std::log(kExpansionPrior);
    return log_sum(std::log(1 - kExpansionPrior), expansion.log_evidence);
  };

  Reading reading{search_sequence(call_grammar(), slots, {kSecondFormatSlot, true}, sequel)};
  const double phasing = distinct_phasing_evidence(slots);
  reading.risk = risk_of(reading.call, log_rivals_of_call(slots, phasing));
  // Any steady interference makes the two copies agree, so a call that has no end is no evidence.
  const double evidence =
      phasing + (reading.call.length_probability >= kSureSymbol ? reading.call.log_evidence : 0);
  reading.is_transmission = evidence >= kSureTransmissionNats && shows_phasing(slots);

  const auto expansion = expansions.find(reading.call.positions.size());
  if (expansion != expansions.end() && expansion->second.log_evidence > std::log(1 / (1 - kSureSymbol))) {
    reading.expansion = expansion->second;
    reading.expansion_risk = risk_of(expansion->second, 0);
  }
  return reading;
}

Verdict judge(const Reading& reading, double max_risk, Confidence confidence) {
  Verdict verdict{is_checked(reading.call, confidence) && reading.risk <= max_risk};
  verdict.symbols = symbols_to_tell(reading.call, verdict.ok);
  verdict.symbols.insert(verdict.symbols.begin(), MaybeSymbol(verdict.symbols.front()));
  if (verdict.ok || reading.risk > max_risk) verdict.risk = reading.risk;
  if (!reading.expansion || reading.call.length_probability < kSureSymbol) return verdict;

  const double risk = reading.expansion_risk + (verdict.ok ? reading.risk : 0);
  const bool sure = is_checked(*reading.expansion, confidence) && risk <= max_risk;
  verdict.expansion = symbols_to_tell(*reading.expansion, sure);
  if (sure && verdict.ok) verdict.risk = risk;
  if (!sure && reading.expansion->length_probability >= kSureSymbol) verdict.expansion.pop_back();
  if (!sure) verdict.expansion.emplace_back();
  return verdict;
}

}  // namespace dsc
