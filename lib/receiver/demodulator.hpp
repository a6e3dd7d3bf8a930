#pragma once

#include <optional>

#include "decode/call_framer.hpp"
#include "receiver/bit_clock.hpp"
#include "receiver/phasing_fit.hpp"

namespace dsc::rx {

/// The costly second stage: turns one transmission into likelihoods, slot by slot as the audio comes. Every
/// slot is weighed under three models of the phase and as ten separate bits, and the framer mixes the four.
class Demodulator {
 public:
  /// Reads the phasing sequence, whose audio must have come. Nothing if there is none.
  static std::optional<Demodulator> lock(const History& audio, Band band, const Tuning& tuning);

  /// Reads the slots whose audio has come, until the transmission is over.
  void proceed(const History& audio) { read_up_to(audio, SIZE_MAX); }

  /// Ends the transmission before this sample, where another has begun.
  void cut(double sample);

  const CallFramer& framer() const { return framer_; }
  /// With the start and the centre as they have been measured.
  const Tuning& tuning() const { return tuning_; }
  double phasing_evidence() const { return phasing_evidence_; }
  /// The power of one bit in the phasing sequence.
  double signal() const { return signal_; }

  struct SlotNote {
    /// The slot read bit by bit.
    unsigned hard_character;
    /// Eb/N0 of the call up to here, as a ratio.
    double signal_to_noise;
  };
  const std::vector<SlotNote>& notes() const { return notes_; }

  /// Where a slot starts. Those yet to come are predicted.
  double sample_of(double slot) const;
  /// The slot that starts at a sample, with a fraction if none quite does.
  double slot_at(double sample) const;

 private:
  Demodulator(Band band, Tuning tuning, ToneTrack track, const PhasingFit& fit, double start);
  static std::optional<Demodulator> lock_as_given(const History& audio, Band band, const Tuning& tuning);

  void read_up_to(const History& audio, std::size_t slots);
  void read_slot();
  void learn(const ToneBits& continuous_bits, const ToneBits& bits, const SlotLevels& levels);
  bool trusts_phase() const;
  std::size_t trackers_awake() const;
  Timing timing() const { return trusts_phase() ? trackers_[0].timing() : clock_.timing(); }

  Band band_;
  Tuning tuning_;
  ToneTrack track_;
  Levels levels_;
  /// In the order of PhaseModel.
  std::array<PhaseTracker, kModelCount - 1> trackers_;
  BitClock clock_;
  CallFramer framer_;
  double phasing_evidence_ = 0;
  double signal_;
  std::vector<SlotNote> notes_;
};

}  // namespace dsc::rx
