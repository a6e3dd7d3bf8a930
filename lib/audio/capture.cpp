#include "audio/capture.hpp"

#include <fmt/core.h>
#include <portaudio.h>

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

#include "audio/sound_system.hpp"
#include "base/error.hpp"
#include "io/stop_signal.hpp"

namespace dsc {
namespace {

/// Carries samples from PortAudio's thread, which must never wait, to the reader's.
class CaptureRing {
 public:
  /// `capacity` is a whole number of frames.
  explicit CaptureRing(std::size_t capacity) : samples_(capacity) {}

  /// False, and nothing stored, if there is no room.
  bool put(std::span<const std::int16_t> block) {
    const std::uint64_t written = written_;
    if (written - taken_ + block.size() > samples_.size()) return false;
    for (std::size_t i = 0; i < block.size(); ++i) samples_[(written + i) % samples_.size()] = block[i];
    written_ = written + block.size();
    return true;
  }

  /// The oldest samples, which stay in place until the next call.
  std::span<const std::int16_t> take() {
    taken_ += lent_;
    const auto first = static_cast<std::size_t>(taken_ % samples_.size());
    lent_ = std::min(static_cast<std::size_t>(written_ - taken_), samples_.size() - first);
    return std::span(samples_).subspan(first, lent_);
  }

 private:
  std::vector<std::int16_t> samples_;
  std::atomic<std::uint64_t> written_ = 0;
  std::atomic<std::uint64_t> taken_ = 0;
  std::size_t lent_ = 0;
};

class CaptureInput final : public AudioInput {
 public:
  CaptureInput(std::string_view wanted, InputOptions options) : options_(std::move(options)) {
    const SoundDevice device = choose_device(system_.devices(SoundDirection::capture), wanted);
    const PaStreamParameters parameters{device.number, options_.channels.value_or(1), paInt16,
                                        kLatencySeconds, nullptr};
    const ProbingSilenced silenced;
    const bool usual = Pa_IsFormatSupported(&parameters, nullptr, kUsualRate) == paFormatIsSupported;
    describe({options_.rate.value_or(usual ? kUsualRate : device.default_rate), parameters.channelCount,
              std::nullopt, true});
    ring_ = std::make_unique<CaptureRing>(
        static_cast<std::size_t>(std::min(info().rate * kRingSeconds, kMaxRingFrames)) *
        static_cast<std::size_t>(info().channels));
    PaStream* stream = nullptr;
    check(Pa_OpenStream(&stream, &parameters, nullptr, info().rate, paFramesPerBufferUnspecified, paDitherOff,
                        receive, this));
    stream_.reset(stream);
    check(Pa_StartStream(stream));
  }

  Samples read() override {
    bool paused = false;
    for (std::chrono::milliseconds waited{};; waited += kPollInterval) {
      report_overruns();
      if (!stopped_ && stop_requested()) {
        stream_.reset();
        stopped_ = true;
      }
      if (const auto samples = ring_->take(); !samples.empty() || stopped_) return samples;
      if (Pa_IsStreamActive(stream_.get()) != 1 || waited > kLongestWait) {
        throw Error("the sound device has vanished, or has stopped sending audio");
      }
      if (waited >= options_.patience && options_.pause && !std::exchange(paused, true)) options_.pause();
      std::this_thread::sleep_for(kPollInterval);
    }
  }

 private:
  static constexpr int kUsualRate = 48000;
  static constexpr double kLatencySeconds = 0.05;
  static constexpr int kRingSeconds = 10;
  static constexpr int kMaxRingFrames = 1 << 20;
  static constexpr std::chrono::milliseconds kPollInterval{20};
  static constexpr std::chrono::seconds kLongestWait{10};

  static int receive(const void* input, void* /*output*/, unsigned long frames,
                     const PaStreamCallbackTimeInfo* /*time*/, PaStreamCallbackFlags flags, void* context) {
    auto& self = *static_cast<CaptureInput*>(context);
    const std::size_t count = input == nullptr ? 0 : frames * static_cast<std::size_t>(self.info().channels);
    const bool stored = self.ring_->put({static_cast<const std::int16_t*>(input), count});
    // However long the ring stays full, that is one overrun.
    if ((flags & paInputOverflow) != 0 || (!stored && !self.was_full_)) ++self.overruns_;
    self.was_full_ = !stored;
    return paContinue;
  }

  static void close_stream(PaStream* stream) {
    const ProbingSilenced silenced;
    Pa_CloseStream(stream);
  }

  void check(PaError status) const {
    if (status == paNoError) return;
    throw Error(fmt::format("cannot record {} at {} Hz: {}",
                            info().channels == 1 ? "mono" : fmt::format("{} channels", info().channels),
                            info().rate, sound_error_text(status)));
  }

  /// The first ten one by one, then ever more rarely, so that a bad device cannot fill the log.
  void report_overruns() {
    const unsigned count = overruns_;
    if (count < next_report_ || !options_.warn) return;
    next_report_ = count + 1 + count / 10;
    options_.warn(fmt::format("overrun: some audio was lost ({} so far)", count));
  }

  InputOptions options_;
  SoundSystem system_;
  std::unique_ptr<CaptureRing> ring_;
  std::atomic<unsigned> overruns_ = 0;
  unsigned next_report_ = 1;
  bool was_full_ = false;
  bool stopped_ = false;
  /// Last, so that the callback ends before what it uses.
  std::unique_ptr<PaStream, decltype(&close_stream)> stream_{nullptr, close_stream};
};

}  // namespace

std::unique_ptr<AudioInput> open_capture(std::string_view device, const InputOptions& options) {
  return std::make_unique<CaptureInput>(device, options);
}

}  // namespace dsc
