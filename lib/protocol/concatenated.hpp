#pragma once

#include <iterator>
#include <vector>

namespace dsc {

template <typename Item>
std::vector<Item> concatenated(std::vector<Item> first, std::vector<Item> second) {
  first.insert(first.end(), std::make_move_iterator(second.begin()), std::make_move_iterator(second.end()));
  return first;
}

}  // namespace dsc
