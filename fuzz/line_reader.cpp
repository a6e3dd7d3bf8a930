#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "base/error.hpp"
#include "base/unicode.hpp"
#include "io/line_splitter.hpp"

// The first byte chooses the options and the size of each read.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const unsigned choice = data[0];
  std::string_view rest(reinterpret_cast<const char*>(data) + 1, size - 1);
  dsc::LineSplitter splitter({(choice & 1U) != 0, (choice & 2U) != 0, (choice & 4U) != 0});
  try {
    for (bool more = true; more;) {
      const std::string_view bytes = rest.substr(0, 1 + (choice >> 3U) * 5);
      rest.remove_prefix(bytes.size());
      more = !bytes.empty();
      splitter.feed(bytes);
      while (const auto line = splitter.take()) {
        const bool is_one_line = line->text.find_first_of("\r\n") == std::string::npos;
        if (!is_one_line || dsc::plain_text(line->text) != line->text) std::abort();
      }
    }
  } catch (const dsc::Error&) {
  }
  return 0;
}
