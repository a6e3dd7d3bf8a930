#pragma once

#include <sndfile.h>

#include <cstdint>
#include <exception>
#include <memory>
#include <string_view>

#include "audio/byte_source.hpp"

namespace dsc {

/// Shows a ByteSource to libsndfile as a file. A stream poses as a very long one with nothing readable far
/// ahead, so that a search for trailing chunks or for the last page fails at once and consumes nothing.
class VirtualFile {
 public:
  explicit VirtualFile(std::unique_ptr<ByteSource> bytes);

  /// Their user data is a pointer to this.
  static SF_VIRTUAL_IO callbacks();

  bool is_stream() const { return !bytes_->size(); }

  /// An exception must not pass through C code, so it waits until this is called.
  void rethrow();

  /// libsndfile knows only the first of several streams joined end to end. From now on the file seems to end
  /// where the next one begins, with these bytes.
  void end_at(std::string_view signature) { signature_ = signature; }

  /// Makes the file seem to start at that next stream. False if there is none.
  bool move_to_next_stream();

  /// For opening the same stream again.
  void rewind();

 private:
  sf_count_t length() const;
  sf_count_t seek(sf_count_t offset, int whence);
  sf_count_t read(char* room, sf_count_t count) noexcept;
  /// At most `most` of the next bytes; none at the end.
  std::string_view take(std::size_t most);

  std::unique_ptr<ByteSource> bytes_;
  std::uint64_t origin_;
  sf_count_t position_ = 0;
  std::string_view signature_;
  std::exception_ptr failure_;
};

}  // namespace dsc
