#include "audio/sigmf.hpp"

#include <cstddef>
#include <cstdint>

#include "base/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view meta(reinterpret_cast<const char*>(data), size);
  try {
    const auto input = dsc::read_sigmf(meta, dsc::bytes_in_memory(meta), size, {});
    while (dsc::size_of(input->read()) > 0 || input->next_section()) {
    }
  } catch (const dsc::Error&) {
  }
  return 0;
}
