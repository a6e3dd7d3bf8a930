#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/country.hpp"

namespace dsc {

/// What the pattern of an MMSI says about its station (M.585).
enum class MmsiKind : std::uint8_t {
  ship,
  group,
  coast,
  all_coast,  ///< every coast station of one country, or every VHF coast station
  aircraft,
  handheld,
  craft,  ///< belongs to a parent ship
  navigation_aid,
  sart,
  man_overboard,
  epirb,
  autonomous_device,
  invalid,  ///< fits no pattern; such identities are heard on air
};

/// A lower-case word, such as `coast` or `man-overboard`.
std::string_view name_of(MmsiKind kind);

/// Any nine digits, valid or not.
class Mmsi {
 public:
  Mmsi() = default;
  /// Throws Error for more than nine digits.
  explicit Mmsi(std::uint32_t number);

  /// As people type it: spaces, dots and hyphens may group the digits. Throws Error naming the cause, such as
  /// leading zeros that a spreadsheet may have dropped.
  static Mmsi parse(std::string_view text);

  std::uint32_t number() const { return number_; }
  /// Always nine digits.
  std::string text() const;

  MmsiKind kind() const;
  bool is_coast() const { return kind() == MmsiKind::coast || kind() == MmsiKind::all_coast; }
  /// The maritime identification digits, for the kinds that have them.
  std::optional<int> mid() const;
  std::optional<Country> country() const;

  auto operator<=>(const Mmsi&) const = default;

 private:
  std::uint32_t number_ = 0;
};

}  // namespace dsc
