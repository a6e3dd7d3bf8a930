#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "protocol/digits.hpp"
#include "protocol/shape.hpp"

namespace dsc {

/// One way to send an element: the values that each of its symbols may have.
struct Form {
  std::vector<SymbolSet> symbols;
  /// For the list of layouts and for messages; empty for a command.
  std::string_view name;
  std::string_view meaning;

  /// A lost symbol fits anything.
  bool fits(Received received) const;
};

/// Every form that the layouts are made of.
struct Forms {
  Form station, group, any_identity, unknown_casualty, atis;
  Form area;
  Form position, unknown_position;
  Form reply_position, unknown_reply_position, prefixed_position, unknown_prefixed_position;
  Form coarse_position, unknown_coarse_position;
  Form time, unknown_time, nothing;
  Form one_vhf_channel, one_m586_channel, one_blank;
  /// Both elements, then the first alone.
  std::array<Form, 2> khz, fine_khz, vhf_channel, hf_channel, m586_channel;
  Form blank, long_blank;
  /// By the count of digit pairs, from one.
  std::array<Form, 8> number;
  Form duration, padded_duration;
  /// By symbol.
  std::array<Form, kSymbolCount> command;
};

const Forms& forms();

}  // namespace dsc
