#pragma once

#include <optional>
#include <string_view>

namespace dsc {

struct Country {
  /// ISO 3166-1 alpha-2.
  std::string_view code;
  /// In English, as UTF-8.
  std::string_view name;

  bool operator==(const Country&) const = default;
};

/// The country or territory that the ITU has given these maritime identification digits.
std::optional<Country> country_of_mid(int mid);

}  // namespace dsc
