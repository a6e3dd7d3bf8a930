#include "decode/attempt.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "protocol/commands.hpp"

namespace dsc {
namespace {

constexpr auto kAlertFormat = static_cast<Symbol>(Format::distress);
// An alert is taken to be another one when that explains it so much better. By Markov's inequality, fewer
// than 1 in 100 true repeats are turned away.
constexpr double kDisagreementOdds = 100;
constexpr double kShareThatDiffers = 0.2;

// How much better information symbol `index` is explained by `symbol` than by the average one.
double support_for(std::span<const Likelihood> slots, std::size_t index, Symbol symbol) {
  const auto slot = static_cast<std::ptrdiff_t>(kFirstInformationSlot + 2 * index);
  const Likelihood& dx = slot_at(slots, slot);
  const Likelihood& rx = slot_at(slots, slot + static_cast<std::ptrdiff_t>(kRepeatDistance));
  return double{dx[symbol]} * rx[symbol] * kSymbolCount /
         std::inner_product(dx.begin(), dx.end(), rx.begin(), 0.0);
}

bool agrees(const SoftSlots& alert, const MaybeSymbols& symbols) {
  double odds = 1;
  for (std::size_t index = 0; index < symbols.size(); ++index) {
    odds *= 1 - kShareThatDiffers + kShareThatDiffers / support_for(alert, index, symbols[index].value_or(0));
  }
  return odds < kDisagreementOdds;
}

// Expansions are left as the last alert has them, since only that one must have one.
template <typename Alerts>
SoftSlots sum_of_alerts(Alerts first, Alerts last) {
  SoftSlots sum = *std::prev(last);
  sum.resize(std::max(sum.size(), kAlertSlots), kLostSlot);
  for (Alerts alert = first; std::next(alert) != last; ++alert) {
    for (std::size_t slot = 0; slot < std::min(kAlertSlots, alert->size()); ++slot) {
      for (std::size_t i = 0; i < kSymbolCount; ++i) sum[slot][i] *= (*alert)[slot][i];
      normalise(sum[slot]);
      // Keeps the products within the range of a float.
      for (float& value : sum[slot]) value = std::max(value, 1e-12F);
    }
  }
  return sum;
}

}  // namespace

bool may_be_alert(std::span<const Likelihood> slots) {
  return support_for(slots, 0, kAlertFormat) * support_for(slots, 1, kAlertFormat) > 0.5;
}

std::optional<Attempt::Combined> Attempt::add(const SoftSlots& alert, double max_risk,
                                              Confidence confidence) {
  if (alerts_.size() == kAlertsInAttempt) alerts_.pop_front();
  alerts_.push_back(alert);
  for (auto first = alerts_.begin(); std::next(first) != alerts_.end(); ++first) {
    Verdict verdict = judge(read_slots(sum_of_alerts(first, alerts_.end())), max_risk, confidence);
    if (verdict.ok && verdict.symbols.front() == kAlertFormat &&
        std::all_of(first, alerts_.end(),
                    [&](const SoftSlots& each) { return agrees(each, verdict.symbols); })) {
      return Combined{std::move(verdict), static_cast<int>(alerts_.end() - first)};
    }
  }
  return std::nullopt;
}

}  // namespace dsc
