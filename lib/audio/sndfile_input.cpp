#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <mutex>
#include <utility>

#include "audio/containers.hpp"
#include "audio/recorder_chunks.hpp"
#include "audio/virtual_file.hpp"
#include "base/error.hpp"

namespace dsc {
namespace {

/// A page that begins a stream, whose granule position is therefore 0.
constexpr std::string_view kOggSignature{"OggS\0\2\0\0\0\0\0\0\0\0", 14};
/// The marker, and the header of a first block that is not the only one.
constexpr std::string_view kFlacSignature{"fLaC\0\0\0\x22", 8};

class SndfileInput final : public AudioInput {
 public:
  SndfileInput(std::unique_ptr<ByteSource> bytes, const InputOptions& options)
      : file_(std::move(bytes)), warn_(options.warn) {}

  /// False if libsndfile does not know the container.
  bool open() {
    SF_VIRTUAL_IO callbacks = VirtualFile::callbacks();
    SF_INFO found{};
    sound_.reset();
    file_.rewind();
    {
      // libsndfile keeps the cause of a failed open in a global.
      static std::mutex opening;
      const std::scoped_lock lock(opening);
      sound_.reset(sf_open_virtual(&callbacks, SFM_READ, &found, &file_));
      file_.rethrow();
      if (!sound_ && sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT) return false;
      if (!sound_) throw UnreadableAudio(fmt::format("libsndfile cannot read it ({})", sf_strerror(nullptr)));
    }
    adopt(found);
    return true;
  }

  Samples read() override {
    return is_16_bit_ ? read_into(integers_, sf_readf_short) : read_into(floats_, sf_readf_float);
  }

  bool next_section() override {
    next_frame_ = resume_frame_ = 0;
    return !is_cut_short_ && file_.move_to_next_stream() && open();
  }

  bool seek(std::int64_t frame) override {
    if (!info().is_divisible || frame >= info().frames.value_or(0) || !seek_or_reopen(frame)) return false;
    next_frame_ = frame;
    return true;
  }

 private:
  void adopt(const SF_INFO& found) {
    const int container = found.format & SF_FORMAT_TYPEMASK;
    if (container == SF_FORMAT_OGG) file_.end_at(kOggSignature);
    if (container == SF_FORMAT_FLAC) file_.end_at(kFlacSignature);

    const int coding = found.format & SF_FORMAT_SUBMASK;
    const auto is_any = [coding](auto... codings) { return ((coding == codings) || ...); };
    is_16_bit_ = is_any(SF_FORMAT_PCM_S8, SF_FORMAT_PCM_U8, SF_FORMAT_PCM_16, SF_FORMAT_ULAW, SF_FORMAT_ALAW);
    const bool lossless =
        is_16_bit_ || is_any(SF_FORMAT_PCM_24, SF_FORMAT_PCM_32, SF_FORMAT_FLOAT, SF_FORMAT_DOUBLE);

    AudioInfo described{found.samplerate, found.channels, std::nullopt, file_.is_stream()};
    if (!described.is_stream && found.frames > 0 && found.frames < SF_COUNT_MAX)
      described.frames = found.frames;
    described.is_divisible = lossless && found.seekable != 0 && described.frames;
    if (const char* date = sf_get_string(sound_.get(), SF_STR_DATE))
      described.metadata.start = stamp_in_tag(date);
    describe(described);
  }

  template <typename Sample>
  Samples read_into(std::vector<Sample>& block, sf_count_t (*read_frames)(SNDFILE*, Sample*, sf_count_t)) {
    // libsndfile waits for all the frames asked for, so a stream is read 10 ms at a time.
    constexpr int kBlockSamples = 16384;
    const sf_count_t wanted =
        std::min(kBlockSamples / info().channels, info().is_stream ? info().rate / 100 : kBlockSamples);
    const auto channels = static_cast<std::size_t>(info().channels);
    block.resize(static_cast<std::size_t>(wanted) * channels);
    sf_count_t count = 0;
    if (next_frame_ >= resume_frame_ && !is_cut_short_) {
      count = std::max<sf_count_t>(read_frames(sound_.get(), block.data(), wanted), 0);
      file_.rethrow();
      const bool ended_early = count == 0 && next_frame_ < info().frames.value_or(0);
      if ((ended_early || sf_error(sound_.get()) != SF_ERR_NO_ERROR) && warn_) {
        std::exchange(warn_, nullptr)("the file is damaged or cut short, and some audio is lost");
      }
      if (ended_early && info().is_divisible) is_cut_short_ = !pass_damage();
    }
    if (next_frame_ < resume_frame_) {
      count = std::min(wanted, resume_frame_ - next_frame_);
      std::ranges::fill(block, Sample{});
    }
    next_frame_ += count;
    return std::span<const Sample>(block.data(), static_cast<std::size_t>(count) * channels);
  }

  /// libsndfile gives up at the first bad FLAC frame. This finds a good one, which silence will lead up to.
  bool pass_damage() {
    constexpr std::int64_t kLongestHoleSeconds = 3600;
    const std::int64_t most =
        std::min(info().frames.value_or(0) - next_frame_, kLongestHoleSeconds * info().rate);
    for (std::int64_t step = 2048; step < most; step += step / 2) {
      if (!seek_or_reopen(next_frame_ + step)) continue;
      resume_frame_ = next_frame_ + step;
      return true;
    }
    return false;
  }

  /// A failed seek leaves the decoder unusable, so it is then put back at the start.
  bool seek_or_reopen(std::int64_t frame) {
    const bool reached = sf_seek(sound_.get(), frame, SEEK_SET) == frame;
    file_.rethrow();
    if (!reached && !open()) throw Error("the file changed while it was being read");
    return reached;
  }

  VirtualFile file_;
  std::unique_ptr<SNDFILE, decltype(&sf_close)> sound_{nullptr, sf_close};
  std::function<void(std::string_view)> warn_;
  bool is_16_bit_ = false;
  std::int64_t next_frame_ = 0;
  /// Where the decoder stands after damage.
  std::int64_t resume_frame_ = 0;
  bool is_cut_short_ = false;
  std::vector<std::int16_t> integers_;
  std::vector<float> floats_;
};

}  // namespace

std::unique_ptr<AudioInput> read_with_sndfile(std::unique_ptr<ByteSource> bytes,
                                              const InputOptions& options) {
  auto input = std::make_unique<SndfileInput>(std::move(bytes), options);
  return input->open() ? std::move(input) : nullptr;
}

}  // namespace dsc
