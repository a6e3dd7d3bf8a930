#include "receiver/demodulator.hpp"

#include <algorithm>
#include <cmath>

namespace dsc::rx {
namespace {

constexpr int kTrackLeadBits = 4;
// Enough beyond a slot for the late gate of the bit clock, and for the two timings to differ.
constexpr double kSlotMarginBits = 1;
// Three clean characters, as M.493 asks for, or many weak ones.
constexpr double kLeastPhasingNats = 8;
constexpr double kLargestStretch = 0.02;
// A squelch can close or open in the middle of a character, so any one bit may simply be missing.
constexpr float kMissingBitNats = -4;
// Beliefs in the continuous model at which its timing is used, and at which the others may rest.
constexpr double kTrustedBelief = 0.9;
constexpr double kSoleBelief = 0.999;
// A slot whose likeliest symbol is less probable than this teaches the trackers nothing.
constexpr double kLeastTeachingConfidence = 0.05;

// The model of ten separate bits. Returns the log-likelihood ratio of any ten bits, valid or not.
double weigh_bits(const ToneBits& bits, const SlotLevels& levels, Likelihood& log_ratios) {
  PerTone<std::array<float, round_up_to_lanes(kCharacterBits)>> ratios{};
  for (std::size_t tone = 0; tone < 2; ++tone) {
    std::array<float, round_up_to_lanes(kCharacterBits)> power{};
    for (std::size_t k = 0; k < kCharacterBits; ++k) power[k] = std::norm(bits[tone][k] * levels.scale[tone]);
    kernels::add_rician(power, {1, 0}, levels.present[tone], ratios[tone].data());
  }
  for (auto& tone : ratios) {
    for (float& ratio : tone) ratio = std::max(ratio, kMissingBitNats);
  }
  kernels::sum_bits({ratios[0].data(), ratios[1].data()}, log_ratios);

  float strongest = 0;
  float rest = 1;
  for (std::size_t k = 0; k < kCharacterBits; ++k) {
    strongest += std::max(ratios[0][k], ratios[1][k]);
    rest *= (1 + std::exp(-std::min(20.0F, std::abs(ratios[0][k] - ratios[1][k])))) / 2;
  }
  return strongest + std::log(rest);
}

}  // namespace

Demodulator::Demodulator(Band band, Tuning tuning, ToneTrack track, const PhasingFit& fit, double start)
    : band_(band),
      tuning_(std::move(tuning)),
      track_(std::move(track)),
      levels_(band, fit.powers),
      trackers_{PhaseTracker(PhaseModel::continuous, fit.continuous, fit.continuous_timing),
                PhaseTracker(PhaseModel::fading, fit.fading, {start}),
                PhaseTracker(PhaseModel::switched, fit.switched, {start})},
      clock_({start}),
      signal_(levels_.signal()) {}

std::optional<Demodulator> Demodulator::lock_as_given(const History& audio, Band band, const Tuning& tuning) {
  ToneTrack track(band, tuning, kTrackLeadBits);
  const double start = track.baseband().bits_at(tuning.start);
  if (!track.reach(audio, start + kPhasingBits + 2 * kSlotMarginBits)) return std::nullopt;
  const std::optional<PhasingFit> fit = fit_phasing(band, track, start);
  if (!fit) return std::nullopt;

  Demodulator demodulator(band, tuning, std::move(track), *fit, start);
  demodulator.read_up_to(audio, kPhasingSlots + 2);
  const ModelWeights& belief = demodulator.framer_.mixer().belief();
  const auto best = static_cast<std::size_t>(
      std::max_element(belief.begin(), belief.begin() + std::ssize(demodulator.trackers_)) - belief.begin());
  const double offset_hz = demodulator.trackers_.at(best).carrier() / (2 * kPi) * keying_of(band).baud;
  demodulator.tuning_.centre_hz += tuning.inverted ? -offset_hz : offset_hz;
  if (demodulator.trusts_phase()) {
    demodulator.tuning_.start = demodulator.track_.baseband().sample_at(fit->continuous_timing.start);
  }
  return demodulator;
}

std::optional<Demodulator> Demodulator::lock(const History& audio, Band band, const Tuning& tuning) {
  std::optional<Demodulator> demodulator = lock_as_given(audio, band, tuning);
  if (!demodulator) return std::nullopt;
  // Whole characters tell better than the acquisition could whether this is some periods out. If the start of
  // the sequence was cut off, what is left is easily taken for an earlier part of it.
  SoftSlots slots = demodulator->framer_.mixer().in_hindsight();
  int best_shift = 0;
  for (const int shift : {2, -2, -4, -6, -8, -10}) {
    const double to_beat = std::max(kLeastPhasingNats, dsc::phasing_evidence(slots, best_shift));
    if (dsc::phasing_evidence(slots, shift) > to_beat) best_shift = shift;
  }
  if (best_shift != 0) {
    Tuning shifted = tuning;
    shifted.start += static_cast<double>(best_shift * samples_per_slot(band));
    demodulator = lock_as_given(audio, band, shifted);
    if (!demodulator) return std::nullopt;
    slots = demodulator->framer_.mixer().in_hindsight();
  }
  demodulator->phasing_evidence_ = distinct_phasing_evidence(slots);
  if (demodulator->phasing_evidence_ < kLeastPhasingNats || !shows_phasing(slots)) return std::nullopt;
  return demodulator;
}

void Demodulator::cut(double sample) {
  framer_.cut(static_cast<std::size_t>(std::max(0.0, slot_at(sample) + 0.1)));
}

double Demodulator::sample_of(double slot) const {
  return track_.baseband().sample_at(timing().after(slot - static_cast<double>(notes_.size())).start);
}

double Demodulator::slot_at(double sample) const {
  return (sample - sample_of(0)) / (sample_of(1) - sample_of(0));
}

bool Demodulator::trusts_phase() const { return framer_.mixer().belief().front() > kTrustedBelief; }

// While the strictest model fits, the others rest. If it fails, the model of separate bits covers that slot
// and they wake for the next.
std::size_t Demodulator::trackers_awake() const {
  return framer_.mixer().belief().front() > kSoleBelief ? 1 : trackers_.size();
}

void Demodulator::read_up_to(const History& audio, std::size_t slots) {
  while (!framer_.is_over() && framer_.slot_count() < slots &&
         track_.reach(audio, clock_.timing().after(1).start + kSlotMarginBits)) {
    read_slot();
  }
}

void Demodulator::read_slot() {
  const ToneBits continuous_bits = track_.read(trackers_[0].timing());
  const ToneBits bits = trusts_phase() ? continuous_bits : track_.read(clock_.timing());
  const SlotLevels levels = levels_.for_slot(bits);

  SlotViews views;
  const std::size_t awake = trackers_awake();
  for (std::size_t model = 0; model < awake; ++model) {
    trackers_[model].weigh(model == 0 ? continuous_bits : bits, levels, views.likelihoods[model]);
  }
  // What is not a character of this call is either noise or some other keyed signal.
  views.log_foreign = log_sum(0, weigh_bits(bits, levels, views.likelihoods.back())) - std::numbers::ln2;
  for (std::size_t model = 0; model < kModelCount; ++model) {
    const bool is_asleep = model >= awake && model < trackers_.size();
    if (is_asleep) views.likelihoods[model] = kLostSlot;
    views.log_evidence[model] = is_asleep ? -HUGE_VAL : kernels::exponentiate(views.likelihoods[model]);
  }
  framer_.add(views);
  learn(continuous_bits, bits, levels);
  notes_.push_back({hard_character(bits), levels_.signal_to_noise()});

  for (PhaseTracker& tracker : trackers_) tracker.advance();
  clock_.advance();
  // Whichever timing is working keeps the other from wandering off.
  if (trusts_phase()) {
    clock_.retime(trackers_[0].timing());
  } else if (std::abs(trackers_[0].timing().start - clock_.timing().start) > 0.5) {
    trackers_[0].retime(clock_.timing());
  }
  if (std::abs(clock_.timing().stretch) > kLargestStretch) framer_.cut(framer_.slot_count());
}

void Demodulator::learn(const ToneBits& continuous_bits, const ToneBits& bits, const SlotLevels& levels) {
  const Likelihood& likelihood = framer_.mixer().so_far().back();
  const double presence = 1 - framer_.mixer().belief().back();
  const MaybeSymbol known = phasing_symbol(notes_.size());
  const Symbol symbol = known.value_or(likeliest(likelihood));
  const double odds = likelihood[symbol];
  const double confidence = presence * (known ? odds / (odds + 1) : odds / kSymbolCount);

  const bool fits = confidence > kLeastTeachingConfidence;
  levels_.learn(Powers(band_, bits, fits ? character_of(symbol) : hard_character(bits)), fits ? presence : 0);
  if (!fits) return;
  for (std::size_t model = 0; model < trackers_awake(); ++model) {
    trackers_[model].learn(model == 0 ? continuous_bits : bits, levels, symbol, confidence);
  }
  if (!trusts_phase()) clock_.learn(track_, levels, symbol, confidence);
}

}  // namespace dsc::rx
