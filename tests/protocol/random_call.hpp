#pragma once

#include <vector>

#include "base/random.hpp"
#include "protocol/framing.hpp"
#include "protocol/layout.hpp"

namespace dsc {

/// Doubles the format and adds the ECC.
inline Symbols sealed(Symbols body) {
  body.push_back(error_check(body));
  body.insert(body.begin(), body.front());
  return body;
}

inline Symbol random_member(const SymbolSet& set, Random& random) {
  for (;;) {
    if (const auto symbol = random.below(kSymbolCount); set[symbol]) return static_cast<Symbol>(symbol);
  }
}

/// Any symbols that the layout's forms allow on the band, so values may be out of range. Empty if the band
/// does not allow the layout.
inline Symbols random_call(const Layout& layout, Band band, Random& random) {
  Symbols body;
  Symbols sender;
  for (const Part& part : layout.parts) {
    std::vector<const Form*> allowed;
    for (const Option& option : part.options) {
      if (option.allowed_on(band)) allowed.push_back(option.form);
    }
    if (allowed.empty()) return {};
    Symbols symbols;
    for (const SymbolSet& set : allowed[random.below(allowed.size())]->symbols) {
      symbols.push_back(random_member(set, random));
    }
    if (part.element == Element::from) sender = symbols;
    if (part.element == Element::casualty && layout.kind == Kind::distress_cancel) symbols = sender;
    body.insert(body.end(), symbols.begin(), symbols.end());
  }
  return sealed(body);
}

/// Calls `check(layout, band, information, random)` for `count` calls of each standard layout on each band.
template <typename Check>
void for_random_calls(int count, Check check) {
  Random random(493);
  for (const Layout& layout : layouts()) {
    for (int i = 0; layout.standard && i < 2 * count; ++i) {
      const Band band = i % 2 == 0 ? Band::hf : Band::vhf;
      const Symbols information = random_call(layout, band, random);
      if (!information.empty()) check(layout, band, information, random);
    }
  }
}

}  // namespace dsc
