#pragma once

#include <bitset>
#include <vector>

#include "protocol/symbol.hpp"

namespace dsc {

using SymbolSet = std::bitset<kSymbolCount>;

/// One form of a layout as the error-correcting search sees it: the values allowed at each position.
struct Shape {
  /// From the format specifier, taken once, through the EOS. The ECC is the XOR of these positions.
  std::vector<SymbolSet> positions;
  /// Every layout has the same total, however common it is on air, split evenly among its forms.
  double weight = 1;
};

/// Every form of every call layout. The weights add up to 1.
const std::vector<Shape>& call_shapes();

}  // namespace dsc
