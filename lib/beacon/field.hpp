#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "beacon/frame.hpp"
#include "beacon/json.hpp"

namespace dsc::beacon {

enum class Coding {
  number,
  /// A number as a string, for a key that other protocols fill with a character.
  numeral,
  flag,
  /// One of `words`, by its index.
  choice,
  hex,
  /// A string of 0 and 1.
  binary,
  /// Modified Baudot, padded on the left.
  text,
  /// Baudot letters without their first bit.
  short_letters,
  /// Four Baudot characters and three BCD digits, padded on the right.
  call_sign,
  /// The last six digits, as Baudot characters or as one number; the country code is the first three.
  mmsi_text,
  mmsi_number,
};

/// One key of a record, and where a message holds it.
struct Field {
  std::string key;
  BitRange bits;
  Coding coding = Coding::number;
  std::vector<std::string_view> words;
  /// Added to a number.
  int base = 0;
  /// What the encoder sends when a record lacks the key. If this is empty the key is required.
  std::string_view fallback;

  /// Null if the bits hold no valid value.
  Json read(const Frame& frame) const;

  /// Throws Error if the record's value does not fit.
  void write(const Json& record, Frame& frame) const;
};

}  // namespace dsc::beacon
