#include "base/utc.hpp"

#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  dsc::UtcTime time;
  try {
    time = dsc::parse_utc({reinterpret_cast<const char*>(data), size});
  } catch (const dsc::Error&) {
    return 0;
  }
  if (dsc::parse_utc(dsc::format_utc(time)) != time) std::abort();
  return 0;
}
