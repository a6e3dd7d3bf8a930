#include "protocol/shape.hpp"

#include <algorithm>

#include "protocol/layout.hpp"

namespace dsc {
namespace {

/// A cancel has the shapes of an acknowledgement, and no call may be counted twice.
bool is_searched(const Layout& layout) { return layout.standard && layout.kind != Kind::distress_cancel; }

/// Adds every shape that continues `positions` with the parts that remain.
void add_shapes(std::span<const Part> parts, std::vector<SymbolSet>& positions, std::vector<Shape>& shapes) {
  if (parts.empty()) {
    shapes.push_back({positions});
    return;
  }
  const std::size_t start = positions.size();
  const Part& part = parts.front();
  if (codec_of(part.element).is_command()) {
    positions.emplace_back();
    for (const Option& option : part.options) positions.back() |= option.form->symbols.front();
    add_shapes(parts.subspan(1), positions, shapes);
    positions.resize(start);
    return;
  }
  for (const Option& option : part.options) {
    if (option.rare) continue;
    positions.insert(positions.end(), option.form->symbols.begin(), option.form->symbols.end());
    add_shapes(parts.subspan(1), positions, shapes);
    positions.resize(start);
  }
}

std::vector<Shape> make_shapes() {
  const auto searched = static_cast<double>(std::ranges::count_if(layouts(), is_searched));
  std::vector<Shape> shapes;
  std::vector<SymbolSet> positions;
  for (const Layout& layout : layouts()) {
    if (!is_searched(layout)) continue;
    const std::size_t first = shapes.size();
    add_shapes(layout.parts, positions, shapes);
    const std::span<Shape> added = std::span(shapes).subspan(first);
    for (Shape& shape : added) shape.weight = 1 / (searched * static_cast<double>(added.size()));
  }
  return shapes;
}

}  // namespace

const std::vector<Shape>& call_shapes() {
  static const std::vector<Shape> shapes = make_shapes();
  return shapes;
}

}  // namespace dsc
