#include "receiver/band_receiver.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "decode/attempt.hpp"
#include "receiver/acquisition.hpp"
#include "receiver/summary.hpp"

namespace dsc::rx {
namespace {

// 80 ms: far longer than a crash of static.
constexpr std::size_t kBlankerReach = 32;
// Enough to go back from the last alert of a distress attempt to the first.
constexpr std::int64_t kRememberedSlots = 500;
// The demodulator may move a candidate by up to six slots, and then reads two beyond the phasing.
constexpr std::int64_t kLockSlots = kPhasingSlots + 9;
// A phasing sequence this clear ends the call that it falls into.
constexpr double kInterruptingNats = 15;
// At this Eb/N0 the detector finds the next alert of an attempt without help.
constexpr double kSurelyDetected = 3;
// A harmonic or an alias of a call is at least so much weaker.
constexpr double kImageRatio = 4;

// On MF/HF, centres this close are one channel; and these may still have a tone in common.
constexpr double kSameCallHz = 60;
constexpr double kSharedToneHz = 240;

// With a clock error, two readings of one phasing sequence can put its start more than a bit apart.
constexpr double kInStepSlots = 0.35;

double merit_of(const Demodulator& demodulator) {
  return demodulator.phasing_evidence() + 10 * std::log(demodulator.signal());
}

constexpr std::size_t dot_slots_of_alert(Band band) { return band == Band::hf ? 20 : 2; }

}  // namespace

BandReceiver::BandReceiver(Band band, std::optional<double> centre_hz, std::int64_t first_sample)
    : band_(band),
      usual_centre_hz_(centre_hz.value_or(kStandardCentreHz)),
      blanker_(band == Band::hf ? std::optional(StaticBlanker(kBlankerReach)) : std::nullopt),
      audio_(static_cast<std::size_t>(kRememberedSlots * samples_per_slot(band)),
             first_sample - static_cast<std::int64_t>(blanker_ ? blanker_->delay() : 0)),
      detector_(band, centre_hz, audio_.end()),
      queue_(band) {}

void BandReceiver::tick(std::span<const float> samples, std::vector<Reception>& receptions) {
  std::array<float, kTickSamples> blanked;
  if (blanker_) {
    blanker_->process(samples, blanked);
    samples = blanked;
  }
  audio_.append(samples);
  detected_.clear();
  detector_.push(samples, detected_);
  for (const Candidate& candidate : detected_) queue_.add(candidate);

  for (Listener& listener : listeners_) listener.demodulator.proceed(audio_);
  while (const auto candidate =
             queue_.take(static_cast<double>(audio_.end() - kLockSlots * samples_per_slot(band_)))) {
    if (is_explained(*candidate) || is_known(candidate->tuning)) continue;
    for (const Tuning& tuning : acquire(audio_, band_, *candidate, usual_centre_hz_))
      listen(tuning, candidate->level);
  }
  for (Listener& listener : listeners_) {
    const CallFramer& framer = listener.demodulator.framer();
    if (listener.has_predicted || framer.slot_count() < kAlertSlots) continue;
    listener.has_predicted = true;
    const bool is_weak = listener.demodulator.notes().back().signal_to_noise < kSurelyDetected;
    if (!is_weak || !may_be_alert(framer.mixer().so_far())) continue;
    for (const Candidate& candidate : neighbouring_alerts(listener, 1)) queue_.add(candidate);
  }
  report(receptions);
}

bool BandReceiver::is_busy_before(std::int64_t sample) const {
  return audio_.end() - kLockSlots * samples_per_slot(band_) < sample ||
         std::any_of(listeners_.begin(), listeners_.end(),
                     [](const Listener& each) { return !each.is_done; });
}

bool BandReceiver::is_same_channel(const Listener& listener, const Tuning& tuning, double within_hz) const {
  return band_ == Band::vhf ||
         std::abs(listener.demodulator.tuning().centre_hz - tuning.centre_hz) < within_hz;
}

// Runs of filler symbols look much like phasing to the detector, but the call they belong to has read them.
bool BandReceiver::is_explained(const Candidate& candidate) const {
  return std::any_of(listeners_.begin(), listeners_.end(), [&](const Listener& listener) {
    if (candidate.predicted || candidate.level > 2 * listener.level ||
        !is_same_channel(listener, candidate.tuning, kSharedToneHz))
      return false;
    const SoftSlots& slots = listener.demodulator.framer().mixer().so_far();
    const double place = listener.demodulator.slot_at(candidate.tuning.start);
    const std::ptrdiff_t first = std::lround(place);
    int read = 0;
    for (std::ptrdiff_t slot = first; slot < first + static_cast<std::ptrdiff_t>(kPhasingSlots); ++slot) {
      read += decide(slot_at(slots, slot), 0.9F) ? 1 : 0;
    }
    const bool aligned = std::abs(place - static_cast<double>(first)) < 0.15;
    return read >= 9 && (!aligned || first < 6 || phasing_evidence(slots, first) < -10);
  });
}

bool BandReceiver::is_known(const Tuning& tuning) const {
  return std::any_of(listeners_.begin(), listeners_.end(), [&](const Listener& listener) {
    return is_same_channel(listener, tuning, kSameCallHz) &&
           std::abs(listener.demodulator.tuning().start - tuning.start) <
               static_cast<double>(samples_per_bit(band_));
  });
}

void BandReceiver::listen(const Tuning& tuning, float level) {
  if (is_known(tuning)) return;
  std::optional<Demodulator> demodulator = Demodulator::lock(audio_, band_, tuning);
  if (!demodulator || is_known(demodulator->tuning())) return;

  const double start = demodulator->tuning().start;
  for (Listener& other : listeners_) {
    const double apart = other.demodulator.slot_at(start);
    const bool is_in_step =
        std::abs(apart) < kPhasingSlots && std::abs(std::remainder(apart, 2)) < kInStepSlots;
    if (is_in_step && is_same_channel(other, demodulator->tuning(), kSharedToneHz)) {
      // Two readings of one phasing sequence: two slots out, or with only one of its tones.
      if (merit_of(*demodulator) <= merit_of(other.demodulator)) return;
      if (!other.is_done) other.demodulator.cut(other.demodulator.sample_of(0));
    } else if (apart > 0 && !other.is_done && is_same_channel(other, demodulator->tuning(), kSameCallHz) &&
               demodulator->phasing_evidence() > kInterruptingNats &&
               kImageRatio * demodulator->signal() > other.demodulator.signal()) {
      other.demodulator.cut(start);
    }
  }
  demodulator->proceed(audio_);
  listeners_.push_back({std::move(*demodulator), level});
}

// The alerts of an attempt follow each other without a gap, with or without an expansion after each.
std::vector<Candidate> BandReceiver::neighbouring_alerts(const Listener& listener, int direction) const {
  const std::size_t period = kAlertSlots + dot_slots_of_alert(band_);
  std::vector<Candidate> candidates;
  for (const std::size_t slots : {period, period + kAlertExpansionSlots, 2 * period}) {
    Candidate& candidate =
        candidates.emplace_back(Candidate{listener.demodulator.tuning(), 0, listener.level, true});
    candidate.tuning.start = listener.demodulator.sample_of(direction * static_cast<double>(slots));
  }
  return candidates;
}

// Alerts too weak to be detected can still be read once one of them has shown where they lie.
void BandReceiver::read_earlier_alerts(const Listener& listener, std::vector<Reception>& receptions) {
  std::vector<Candidate> candidates = neighbouring_alerts(listener, -1);
  const auto first = static_cast<std::ptrdiff_t>(receptions.size());
  double end = listener.demodulator.tuning().start;
  for (std::size_t tried = 0, found = 0; tried < candidates.size() && found + 1 < kAlertsInAttempt; ++tried) {
    const Candidate candidate = candidates[tried];
    if (is_known(candidate.tuning)) return;
    std::optional<Demodulator> demodulator =
        Demodulator::lock(audio_, band_, acquire(audio_, band_, candidate, usual_centre_hz_).front());
    if (!demodulator || is_known(demodulator->tuning())) continue;
    demodulator->proceed(audio_);
    demodulator->cut(end);
    if (auto reception = summarise(audio_, band_, *demodulator))
      receptions.insert(receptions.begin() + first, std::move(*reception));
    end = demodulator->tuning().start;
    candidates.resize(tried + 1);
    for (const Candidate& next : neighbouring_alerts({std::move(*demodulator), candidate.level}, -1))
      candidates.push_back(next);
    ++found;
  }
}

bool BandReceiver::is_image(const Listener& listener, const Symbols& call) const {
  return std::any_of(listeners_.begin(), listeners_.end(), [&](const Listener& other) {
    const double apart = std::abs(other.demodulator.tuning().start - listener.demodulator.tuning().start);
    if (apart > 1.5 * static_cast<double>(samples_per_bit(band_)) ||
        other.demodulator.signal() < kImageRatio * listener.demodulator.signal()) {
      return false;
    }
    return call.empty() || call == summarise(audio_, band_, other.demodulator).value_or(Reception{}).call;
  });
}

void BandReceiver::report(std::vector<Reception>& receptions) {
  for (Listener& listener : listeners_) {
    if (listener.is_done || !listener.demodulator.framer().is_over()) continue;
    listener.is_done = true;
    std::optional<Reception> reception = summarise(audio_, band_, listener.demodulator);
    if (!reception || is_image(listener, reception->call)) continue;
    if (reception->call.empty() && may_be_alert(listener.demodulator.framer().mixer().so_far())) {
      read_earlier_alerts(listener, receptions);
    }
    receptions.push_back(std::move(*reception));
  }
  const auto forgotten = static_cast<double>(audio_.end() - kRememberedSlots * samples_per_slot(band_));
  std::erase_if(listeners_, [&](const Listener& each) {
    return each.is_done && each.demodulator.tuning().start < forgotten;
  });
}

}  // namespace dsc::rx
