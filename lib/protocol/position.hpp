#pragma once

#include <string>
#include <string_view>

namespace dsc {

/// Signed degrees, north and east positive.
struct Position {
  double lat = 0;
  double lon = 0;

  /// As people write it: `50°27.649'N 003°31.538'W`, `50:27.649N,3:31.538W`, `50 27 39N 3 31 32W`,
  /// `N50 27,649 W3 31,538`, `5027.649N 00331.538W`, `50.4608,-3.5256`, `50,4608; -3,5256`. Throws Error for
  /// what is out of range or ambiguous.
  static Position parse(std::string_view text);

  /// Rounded to a millionth of a degree, as records hold it. Throws Error if out of range.
  static Position checked(double lat, double lon);

  /// For people: `50°27.649'N 003°31.538'W`, with no more decimals than it needs, and at most four.
  std::string text() const;
  /// One word, for call text: `50:27.649N,3:31.538W`.
  std::string word() const;

  bool operator==(const Position&) const = default;
};

/// Along the great circle, in nautical miles.
double range_nm(Position from, Position to);

/// The initial true bearing of the great circle, from 0 up to 360 degrees.
double bearing_deg(Position from, Position to);

/// Where a great circle that starts on a true bearing leads.
Position travel(Position from, double bearing, double distance_nm);

/// A box from its north-west corner, southwards and eastwards. It may cross the 180th meridian. The values
/// are whole degrees unless an expansion refines them.
struct Area {
  double lat = 0;
  double lon = 0;
  double height_deg = 0;
  double width_deg = 0;

  /// Corner, height and width (`55N,1W,4,6` or `55,-1,4,6`), or centre and radius (`50:27N,3:31W,200nm`).
  /// Throws Error.
  static Area parse(std::string_view text);

  /// Rounded like a Position. Throws Error if out of range.
  static Area checked(double lat, double lon, double height_deg, double width_deg);

  /// The smallest box of whole degrees that holds the circle. A call cannot name a side over 99 degrees, so
  /// near a pole the box is the 99 degrees around the centre.
  static Area around(Position centre, double radius_nm);

  /// Edges count as inside.
  bool contains(Position position) const;

  /// For people: `55°N-51°N 001°W-005°E`.
  std::string text() const;
  /// One word, for call text: `55N,1W,4,6`.
  std::string word() const;

  bool operator==(const Area&) const = default;
};

}  // namespace dsc
