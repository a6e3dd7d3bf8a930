#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/country.hpp"

namespace dsc {

/// The ten digits by which a radio on European inland waterways identifies itself: 9, then either a MID and
/// a coded call sign, or an MMSI. The two forms cannot always be told apart.
class AtisId {
 public:
  AtisId() = default;
  /// Throws Error for more than ten digits.
  explicit AtisId(std::uint64_t number);

  /// Ten digits, or a MID and a call sign as in `244:PC8075`. Throws Error.
  static AtisId parse(std::string_view text);

  std::uint64_t number() const { return number_; }
  /// Always ten digits.
  std::string text() const;

  /// Whether it starts with 9 and a MID.
  bool is_valid() const;
  std::optional<Country> country() const;
  /// The likely call sign, if the digits can be one. Its first letter is not sent, but follows from the
  /// country.
  std::optional<std::string> call_sign() const;

  bool operator==(const AtisId&) const = default;

 private:
  std::uint64_t number_ = 0;
};

}  // namespace dsc
