#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace dsc::present {

/// For -o without --to: the one of `formats` that the name of the file ends in, as in plan.html, else text.
inline std::string format_for_file(std::string_view path, const std::vector<std::string>& formats) {
  const std::size_t dot = path.rfind('.');
  std::string ending = dot == std::string_view::npos ? "" : to_lower(path.substr(dot + 1));
  if (ending == "htm") ending = "html";
  if (ending == "jsonl") ending = "json";
  return std::ranges::find(formats, ending) != formats.end() ? ending : "text";
}

}  // namespace dsc::present
