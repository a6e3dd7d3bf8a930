#include "audio/virtual_file.hpp"

#include <algorithm>
#include <cstdio>
#include <utility>

namespace dsc {
namespace {

constexpr sf_count_t kStreamLength = sf_count_t{1} << 56U;

VirtualFile& virtual_file_of(void* self) { return *static_cast<VirtualFile*>(self); }

}  // namespace

VirtualFile::VirtualFile(std::unique_ptr<ByteSource> bytes)
    : bytes_(std::move(bytes)), origin_(bytes_->position()) {}

SF_VIRTUAL_IO VirtualFile::callbacks() {
  return {
      [](void* self) { return virtual_file_of(self).length(); },
      [](sf_count_t offset, int whence, void* self) { return virtual_file_of(self).seek(offset, whence); },
      [](void* room, sf_count_t count, void* self) {
        return virtual_file_of(self).read(static_cast<char*>(room), count);
      },
      nullptr, [](void* self) { return virtual_file_of(self).position_; }};
}

void VirtualFile::rethrow() {
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

bool VirtualFile::move_to_next_stream() {
  if (signature_.empty()) return false;
  while (!take(ByteSource::kMaxPeek).empty()) {
  }
  origin_ = bytes_->position();
  rewind();
  return !bytes_->peek(1).empty();
}

void VirtualFile::rewind() {
  signature_ = {};
  position_ = 0;
}

sf_count_t VirtualFile::length() const {
  const auto size = bytes_->size();
  return size ? static_cast<sf_count_t>(*size - origin_) : kStreamLength;
}

sf_count_t VirtualFile::seek(sf_count_t offset, int whence) {
  sf_count_t base = 0;
  if (whence == SEEK_CUR) base = position_;
  if (whence == SEEK_END) base = length();
  if (offset < -base || offset > 2 * kStreamLength - base) return -1;
  return position_ = base + offset;
}

sf_count_t VirtualFile::read(char* room, sf_count_t count) noexcept {
  sf_count_t done = 0;
  try {
    if (failure_ || !bytes_->seek(origin_ + static_cast<std::uint64_t>(position_))) return 0;
    while (done < count) {
      const std::string_view piece = take(static_cast<std::size_t>(count - done));
      if (piece.empty()) break;
      done += static_cast<sf_count_t>(piece.copy(room + done, piece.size()));
    }
  } catch (...) {
    failure_ = std::current_exception();
  }
  position_ += done;
  return done;
}

std::string_view VirtualFile::take(std::size_t most) {
  std::string_view ahead = bytes_->peek(std::max<std::size_t>(signature_.size(), 1));
  if (!signature_.empty() && ahead.size() >= signature_.size()) {
    most = std::min(most, ahead.size() - signature_.size() + 1);
    most = std::min(most, ahead.substr(0, most + signature_.size()).find(signature_));
  }
  ahead = ahead.substr(0, most);
  bytes_->skip(ahead.size());
  return ahead;
}

}  // namespace dsc
