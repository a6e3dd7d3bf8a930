// The ECC is an XOR, so the distribution of a sum of independent positions is a product after a
// Walsh-Hadamard transform. That gives the total probability of all valid sequences of a form, and each
// position's share of it, in 128 multiplications a position.

#include "decode/search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <optional>

#include "protocol/framing.hpp"

namespace dsc {
namespace {

using Role = Grammar::Term::Role;

// The chance that the sender got the ECC wrong. It bounds how far the ECC may overrule what was heard.
constexpr double kWrongEcc = 1e-3;
// Forms with a smaller share of the total are left out.
constexpr double kNegligible = 1e-9;
constexpr double kPlainlyRight = 0.995;
// A position is lost when no symbol explains it this many times better than the average one.
constexpr double kLostBelow = 1.5;

double sum_of(const SymbolWeights& weights) { return std::reduce(weights.begin(), weights.end()); }

Symbol best_of(const SymbolWeights& weights) {
  return static_cast<Symbol>(std::max_element(weights.begin(), weights.end()) - weights.begin());
}

template <typename Factors>
void multiply(SymbolWeights& product, const Factors& factors) {
  for (std::size_t i = 0; i < product.size(); ++i) product[i] *= factors[i];
}

void hadamard(SymbolWeights& values) {
  // Every pass has the same shape, which compilers vectorise.
  constexpr std::size_t kHalf = kSymbolCount / 2;
  for (int pass = 0; pass < kValueBits; ++pass) {
    const SymbolWeights before = values;
    for (std::size_t i = 0; i < kHalf; ++i) {
      values[2 * i] = before[i] + before[i + kHalf];
      values[2 * i + 1] = before[i] - before[i + kHalf];
    }
  }
}

class Search {
 public:
  Search(const Grammar& grammar, std::span<const Likelihood> slots, SequencePlace place,
         const SequelEvidence& sequel)
      : grammar_(grammar), details_(grammar.terms().size()) {
    combine_copies(slots, place);
    weigh_forms(sequel);
    apply_ecc();
  }

  Sequence result() {
    Sequence sequence{{}, log_scale_ + std::log(total_)};
    std::array<double, kMostSymbols + 1> by_length{};
    for (const Weighed& form : forms_) by_length.at(form.terms.size()) += form.mass / total_;
    const auto* const best_length = std::max_element(by_length.begin(), by_length.end());
    sequence.length_probability = *best_length;

    // Most calls need no correction, and then the heaviest form already shows them.
    Symbols symbols;
    for (const std::uint16_t term : forms_.front().terms) symbols.push_back(best_of(detail(term).share));
    sequence.probability = probability_of(symbols);
    std::vector<SymbolWeights> shares;
    if (sequence.probability < kPlainlyRight) {
      shares = marginals();
      symbols.resize(static_cast<std::size_t>(best_length - by_length.begin()));
      for (std::size_t k = 0; k < symbols.size(); ++k) symbols[k] = best_of(shares[k]);
      sequence.probability = probability_of(symbols);
    }
    for (std::size_t k = 0; k < symbols.size(); ++k) {
      sequence.positions.push_back({symbols[k], shares.empty() ? sequence.probability : shares[k][symbols[k]],
                                    is_lost((k + 2 == symbols.size() ? as_eos_ : plain_)[k])});
    }
    return sequence;
  }

 private:
  struct Weighed {
    std::span<const std::uint16_t> terms;
    /// Before the ECC is looked at: first as a logarithm, then relative to the best form.
    double unchecked;
    double mass = 0;
  };

  struct Detail {
    /// The term's own probability of each symbol, and its transform.
    SymbolWeights share;
    SymbolWeights spectrum;
    /// The transform of what the other positions say of it, added up over the forms.
    SymbolWeights others;
  };

  static bool is_lost(const SymbolWeights& copies) {
    return *std::max_element(copies.begin(), copies.end()) < kLostBelow * sum_of(copies) / kSymbolCount;
  }

  void combine_copies(std::span<const Likelihood> slots, SequencePlace place) {
    constexpr auto kRepeat = static_cast<std::ptrdiff_t>(kRepeatDistance);
    for (std::size_t k = 0; k < kMostSymbols; ++k) {
      const std::ptrdiff_t slot = place.first_slot + 2 * static_cast<std::ptrdiff_t>(k);
      SymbolWeights& copies = plain_[k];
      std::copy_n(slot_at(slots, slot).begin(), kSymbolCount, copies.begin());
      multiply(copies, slot_at(slots, slot + kRepeat));
      if (k == 0 && place.first_doubled) {
        multiply(copies, slot_at(slots, slot - 2));
        multiply(copies, slot_at(slots, slot - 2 + kRepeat));
      }
      as_eos_[k] = copies;
      multiply(as_eos_[k], slot_at(slots, slot + 4));
      multiply(as_eos_[k], slot_at(slots, slot + 6));
    }
  }

  const SymbolWeights& copies_for(const Grammar::Term& term) const {
    return (term.role == Role::eos ? as_eos_ : plain_)[term.position];
  }

  void weigh_forms(const SequelEvidence& sequel) {
    std::vector<double> log_masses;
    for (const Grammar::Term& term : grammar_.terms()) {
      const SymbolWeights& copies = copies_for(term);
      const SymbolWeights& prior = grammar_.priors()[term.prior];
      log_masses.push_back(std::log(std::transform_reduce(copies.begin(), copies.end(), prior.begin(), 0.0)));
    }
    std::array<std::optional<double>, kMostSymbols + 1> sequels{};
    for (const Grammar::Form& form : grammar_.forms()) {
      std::optional<double>& following = sequels.at(form.terms.size());
      if (!following) following = sequel ? sequel(form.terms.size()) : 0;
      double log_mass = form.log_weight + *following;
      for (const std::uint16_t term : form.terms) log_mass += log_masses[term];
      forms_.push_back({form.terms, log_mass});
    }
  }

  void apply_ecc() {
    const auto heavier = [](const Weighed& a, const Weighed& b) { return a.unchecked > b.unchecked; };
    log_scale_ = std::min_element(forms_.begin(), forms_.end(), heavier)->unchecked;
    const double floor = log_scale_ + std::log(kNegligible * kWrongEcc / kSymbolCount);
    std::erase_if(forms_, [&](const Weighed& form) { return form.unchecked < floor; });
    std::stable_sort(forms_.begin(), forms_.end(), heavier);

    std::size_t kept = 0;
    for (Weighed& form : forms_) {
      form.unchecked = std::exp(form.unchecked - log_scale_);
      if (form.unchecked * kSymbolCount < kNegligible * total_) break;
      SymbolWeights product;
      product.fill(1);
      for (const std::uint16_t term : form.terms) multiply(product, detail(term).spectrum);
      form.mass = form.unchecked * (kWrongEcc + (1 - kWrongEcc) * std::max(0.0, sum_of(product)));
      total_ += form.mass;
      ++kept;
    }
    forms_.resize(kept);
  }

  Detail& detail(std::uint16_t index) {
    std::unique_ptr<Detail>& known = details_[index];
    if (known) return *known;
    const Grammar::Term& term = grammar_.terms()[index];
    SymbolWeights share = copies_for(term);
    multiply(share, grammar_.priors()[term.prior]);
    const double scale = 1 / sum_of(share);
    for (double& value : share) value *= scale;
    known = std::make_unique<Detail>(Detail{share, share, {}});
    hadamard(known->spectrum);
    // Products of rounding errors would become denormal, which is slow.
    for (double& value : known->spectrum) value = std::abs(value) < 1e-7 ? 0 : value;
    return *known;
  }

  void gather_others(const Weighed& form, std::vector<SymbolWeights>& before) {
    const double weight = form.unchecked / total_;
    before[0].fill((1 - kWrongEcc) * weight);
    for (std::size_t k = 1; k < form.terms.size(); ++k) {
      before[k] = before[k - 1];
      multiply(before[k], detail(form.terms[k - 1]).spectrum);
    }
    SymbolWeights after;
    after.fill(1);
    for (std::size_t k = form.terms.size(); k-- > 0;) {
      Detail& term = detail(form.terms[k]);
      for (std::size_t i = 0; i < after.size(); ++i) term.others[i] += before[k][i] * after[i];
      term.others[0] += kWrongEcc * weight;
      multiply(after, term.spectrum);
    }
  }

  std::vector<SymbolWeights> marginals() {
    std::vector<SymbolWeights> shares(kMostSymbols);
    for (const Weighed& form : forms_) {
      if (form.mass > 1e-6 * total_) gather_others(form, shares);
    }
    std::fill(shares.begin(), shares.end(), SymbolWeights{});
    for (std::size_t index = 0; index < details_.size(); ++index) {
      Detail* const term = details_[index].get();
      if (term == nullptr || term->others[0] <= 0) continue;
      hadamard(term->others);
      SymbolWeights& share = shares[grammar_.terms()[index].position];
      for (std::size_t i = 0; i < share.size(); ++i) share[i] += term->share[i] * term->others[i];
    }
    return shares;
  }

  double probability_of(const Symbols& symbols) {
    if (error_check(symbols) != 0) return 0;
    double mass = 0;
    for (const Weighed& form : forms_) {
      if (form.terms.size() != symbols.size()) continue;
      double product = form.unchecked * (kWrongEcc + (1 - kWrongEcc) * kSymbolCount);
      for (std::size_t k = 0; k < symbols.size(); ++k) product *= detail(form.terms[k]).share[symbols[k]];
      mass += product;
    }
    return std::min(1.0, mass / total_);
  }

  const Grammar& grammar_;
  /// The product of all copies of each position, as an ordinary symbol and as the EOS.
  std::vector<SymbolWeights> plain_ = std::vector<SymbolWeights>(kMostSymbols);
  std::vector<SymbolWeights> as_eos_ = plain_;
  std::vector<std::unique_ptr<Detail>> details_;
  std::vector<Weighed> forms_;
  double log_scale_ = 0;
  double total_ = 0;
};

}  // namespace

Sequence search_sequence(const Grammar& grammar, std::span<const Likelihood> slots, SequencePlace place,
                         const SequelEvidence& sequel) {
  return Search(grammar, slots, place, sequel).result();
}

}  // namespace dsc
