#include <cstddef>
#include <cstdint>

#include "audio/recorder_names.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  dsc::parse_recorder_name({reinterpret_cast<const char*>(data), size});
  return 0;
}
