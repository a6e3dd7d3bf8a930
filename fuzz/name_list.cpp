#include <cstdint>

#include "base/error.hpp"
#include "base/text.hpp"
#include "present/names.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  dsc::present::NameList names;
  try {
    for (const auto line : dsc::split({reinterpret_cast<const char*>(data), size}, '\n'))
      names.add_line(line);
    names.end_file();
  } catch (const dsc::Error&) {
  }
  return 0;
}
