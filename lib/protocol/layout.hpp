#pragma once

// The one description of every call. The encoder, the parser, the error-correcting search (shape.hpp) and
// `dsc-enc --list` all read it. To add a call, add its Kind and a row in layout_table.cpp.

#include <cstdint>
#include <string>
#include <vector>

#include "protocol/element.hpp"
#include "protocol/form.hpp"
#include "protocol/kind.hpp"

namespace dsc {

/// Where the standard lets a form be sent.
enum class Use : std::uint8_t {
  both,
  vhf,
  hf,
  heard,  ///< nowhere, but real stations send it
};

struct Option {
  const Form* form;
  Use use = Use::both;
  /// Too rare to be worth a shape of its own.
  bool rare = false;

  bool allowed_on(Band band) const {
    return use == Use::both || use == (band == Band::hf ? Use::hf : Use::vhf);
  }
  /// Only for a command.
  Symbol symbol() const { return static_cast<Symbol>(form - forms().command.data()); }
};

struct Part {
  Element element;
  /// A command that is left out gets the first one that the band allows.
  std::vector<Option> options;
  /// A call has this layout only if the part fits an option. Other parts are read whatever they hold.
  bool selects = false;

  bool carries_frequency() const { return element == Element::working || element == Element::phone_working; }
  bool fits(Received symbols) const;
  bool allows(Received symbols, Band band) const;
};

struct Layout {
  Kind kind;
  /// From the format specifier, taken once, through the EOS.
  std::vector<Part> parts;
  /// Otherwise it is only read, or sent by force.
  bool standard = true;

  Format format() const { return Format{parts.front().options.front().symbol()}; }
  bool has(Element element) const;
};

/// A received call has the first layout whose selecting parts fit, so special cases come before general ones.
const std::vector<Layout>& layouts();

/// The parts with which every call of a format starts, for calls that have no known layout.
std::vector<Part> header_of(Format format);

/// The part with which such a call ends.
Part any_end_of_sequence();

/// What a part allows on a band, for a message: `safety or urgency`.
std::string allowed_text(const Part& part, Band band);

/// Every standard layout with its fields and their values, as lines of at most 70 columns.
std::string layouts_text();

}  // namespace dsc
