#include <fmt/core.h>
#include <sndfile.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <mutex>
#include <utility>

#include "audio/containers.hpp"
#include "audio/recorder_chunks.hpp"
#include "base/error.hpp"

namespace dsc {
namespace {

/// Shows a ByteSource to libsndfile as a file. A stream poses as a very long one with nothing readable far
/// ahead, so that a search for trailing chunks or for the last page fails at once and consumes nothing.
class VirtualFile {
 public:
  explicit VirtualFile(std::unique_ptr<ByteSource> bytes)
      : bytes_(std::move(bytes)), origin_(bytes_->position()) {}

  static SF_VIRTUAL_IO callbacks() {
    return {[](void* self) { return of(self).length(); },
            [](sf_count_t offset, int whence, void* self) { return of(self).seek(offset, whence); },
            [](void* room, sf_count_t count, void* self) {
              return of(self).read(static_cast<char*>(room), count);
            },
            nullptr, [](void* self) { return of(self).position_; }};
  }

  bool is_stream() const { return !bytes_->size(); }

  /// An exception must not pass through C code, so it waits here.
  void rethrow() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  static constexpr sf_count_t kStreamLength = sf_count_t{1} << 56U;

  static VirtualFile& of(void* self) { return *static_cast<VirtualFile*>(self); }

  sf_count_t length() const {
    const auto size = bytes_->size();
    return size ? static_cast<sf_count_t>(*size - origin_) : kStreamLength;
  }

  sf_count_t seek(sf_count_t offset, int whence) {
    sf_count_t base = 0;
    if (whence == SEEK_CUR) base = position_;
    if (whence == SEEK_END) base = length();
    if (offset < -base || offset > 2 * kStreamLength - base) return -1;
    return position_ = base + offset;
  }

  sf_count_t read(char* room, sf_count_t count) noexcept {
    sf_count_t done = 0;
    try {
      if (failure_ || !bytes_->seek(origin_ + static_cast<std::uint64_t>(position_))) return 0;
      while (done < count) {
        const std::size_t step = bytes_->peek(1).copy(room + done, static_cast<std::size_t>(count - done));
        if (step == 0) break;
        bytes_->skip(step);
        done += static_cast<sf_count_t>(step);
      }
    } catch (...) {
      failure_ = std::current_exception();
    }
    position_ += done;
    return done;
  }

  std::unique_ptr<ByteSource> bytes_;
  std::uint64_t origin_;
  sf_count_t position_ = 0;
  std::exception_ptr failure_;
};

class SndfileInput final : public AudioInput {
 public:
  SndfileInput(std::unique_ptr<ByteSource> bytes, const InputOptions& options)
      : file_(std::move(bytes)), warn_(options.warn) {}

  /// False if libsndfile does not know the container.
  bool open() {
    SF_VIRTUAL_IO callbacks = VirtualFile::callbacks();
    SF_INFO found{};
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
    // libsndfile waits for all the frames asked for, so a stream is read 10 ms at a time.
    constexpr int kBlockSamples = 16384;
    const int frames =
        std::min(kBlockSamples / info().channels, info().is_stream ? info().rate / 100 : kBlockSamples);
    return is_16_bit_ ? read_into(integers_, sf_readf_short, frames)
                      : read_into(floats_, sf_readf_float, frames);
  }

  bool seek(std::int64_t frame) override {
    if (!info().is_divisible || frame >= info().frames.value_or(0)) return false;
    const sf_count_t reached = sf_seek(sound_.get(), frame, SEEK_SET);
    file_.rethrow();
    if (reached != frame) throw Error("the file is damaged or cut short: cannot seek in it");
    next_frame_ = frame;
    return true;
  }

 private:
  void adopt(const SF_INFO& found) {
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
      described.metadata.start = parse_stamp(date);
    describe(described);
  }

  template <typename Sample>
  Samples read_into(std::vector<Sample>& block, sf_count_t (*read_frames)(SNDFILE*, Sample*, sf_count_t),
                    int frames) {
    const auto channels = static_cast<std::size_t>(info().channels);
    block.resize(static_cast<std::size_t>(frames) * channels);
    const sf_count_t count = std::max<sf_count_t>(read_frames(sound_.get(), block.data(), frames), 0);
    file_.rethrow();
    next_frame_ += count;
    if (count == 0 && next_frame_ < info().frames.value_or(0) && warn_) {
      std::exchange(warn_,
                    nullptr)("the file is damaged or cut short: the audio ends sooner than its header says");
    }
    return std::span<const Sample>(block.data(), static_cast<std::size_t>(count) * channels);
  }

  VirtualFile file_;
  std::unique_ptr<SNDFILE, decltype(&sf_close)> sound_{nullptr, sf_close};
  std::function<void(std::string_view)> warn_;
  bool is_16_bit_ = false;
  std::int64_t next_frame_ = 0;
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
