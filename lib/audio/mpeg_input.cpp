#include <fmt/core.h>
#include <mpg123.h>

#include <span>
#include <utility>

#include "audio/containers.hpp"
#include "base/error.hpp"

namespace dsc {
namespace {

class MpegInput final : public AudioInput {
 public:
  explicit MpegInput(std::unique_ptr<ByteSource> bytes) : bytes_(std::move(bytes)), decoder_(make_decoder()) {
    // Search past damage of any length, rather than give up on the rest of the recording.
    check(mpg123_param(decoder_.get(), MPG123_RESYNC_LIMIT, -1, 0));
    check(mpg123_param(decoder_.get(), MPG123_ADD_FLAGS, MPG123_QUIET | MPG123_SKIP_ID3V2, 0));
    check(mpg123_format_none(decoder_.get()));
    check(mpg123_format2(decoder_.get(), 0, MPG123_MONO | MPG123_STEREO, MPG123_ENC_FLOAT_32));
    check(mpg123_open_feed(decoder_.get()));
    decode_frame();
    if (!begin_section()) throw UnreadableAudio("there is no MPEG audio in it");
  }

  Samples read() override { return format_changed_ ? Samples{} : decode_frame(); }

  bool next_section() override { return begin_section(); }

 private:
  using Decoder = std::unique_ptr<mpg123_handle, decltype(&mpg123_delete)>;

  static Decoder make_decoder() {
    int status = MPG123_OK;
    Decoder decoder(mpg123_new(nullptr, &status), mpg123_delete);
    if (!decoder) throw Error(fmt::format("cannot start the MP3 decoder: {}", mpg123_plain_strerror(status)));
    return decoder;
  }

  void check(int status) const {
    if (status != MPG123_OK)
      throw Error(fmt::format("cannot decode MP3: {}", mpg123_strerror(decoder_.get())));
  }

  bool begin_section() {
    if (!std::exchange(format_changed_, false)) return false;
    long rate = 0;
    int channels = 0;
    int encoding = 0;
    check(mpg123_getformat(decoder_.get(), &rate, &channels, &encoding));
    describe({static_cast<int>(rate), channels, estimate_frames(), !bytes_->size()});
    return true;
  }

  std::optional<std::int64_t> estimate_frames() const {
    const auto size = bytes_->size();
    if (!size || mpg123_set_filesize(decoder_.get(), static_cast<off_t>(*size)) != MPG123_OK)
      return std::nullopt;
    const off_t frames = mpg123_length(decoder_.get());
    return frames > 0 ? std::optional<std::int64_t>(frames) : std::nullopt;
  }

  /// No samples at the end, or where the format changes.
  Samples decode_frame() {
    for (;;) {
      unsigned char* audio = nullptr;
      std::size_t size = 0;
      const int status = mpg123_decode_frame(decoder_.get(), nullptr, &audio, &size);
      if (status == MPG123_NEW_FORMAT) {
        format_changed_ = true;
        return {};
      }
      if (status == MPG123_NEED_MORE || status == MPG123_DONE) {
        if (!feed()) return {};
        continue;
      }
      check(status);
      if (size > 0) return std::span(reinterpret_cast<const float*>(audio), size / sizeof(float));
    }
  }

  bool feed() {
    constexpr std::size_t kFeedBytes = 16384;
    const std::string_view piece = bytes_->peek(1).substr(0, kFeedBytes);
    if (piece.empty()) return false;
    check(mpg123_feed(decoder_.get(), reinterpret_cast<const unsigned char*>(piece.data()), piece.size()));
    bytes_->skip(piece.size());
    return true;
  }

  std::unique_ptr<ByteSource> bytes_;
  Decoder decoder_;
  bool format_changed_ = false;
};

}  // namespace

std::unique_ptr<AudioInput> read_mpeg(std::unique_ptr<ByteSource> bytes) {
  return std::make_unique<MpegInput>(std::move(bytes));
}

}  // namespace dsc
