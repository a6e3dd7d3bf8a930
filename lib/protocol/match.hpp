#pragma once

#include <cstddef>
#include <vector>

#include "protocol/layout.hpp"

namespace dsc {

/// How the symbols of a received call divide among the parts of a layout.
struct Match {
  const Layout* layout;
  /// The count of symbols in each part.
  std::vector<std::size_t> lengths;
  /// The count of parts that fit none of their forms.
  int misfits = 0;
};

/// A received call as layouts see it: the format once, and lost symbols past its end.
class CallBody {
 public:
  explicit CallBody(Received information);

  Received at(std::size_t start, std::size_t length) const {
    return Received(symbols_).subspan(start, length);
  }

  /// The layouts that fit best, the most general last. Lost symbols can leave several. Empty if the layout
  /// is unknown.
  std::vector<Match> matches() const;

  /// The parts of header_of() that the call has room for, with their lengths in `lengths`.
  std::vector<Part> header(std::vector<std::size_t>& lengths) const;

 private:
  void extend(Match& match, std::size_t start, std::vector<Match>& found) const;
  bool is_settled_by(const Match& match) const;
  bool could_be_cancel(const Match& match) const;
  Received symbols_of(const Match& match, Element element) const;

  MaybeSymbols symbols_;
  /// Up to the last symbol that is not lost, and without the ECC of an intact call.
  std::size_t length_ = 0;
  bool intact_;
};

}  // namespace dsc
