#include <cstddef>
#include <cstdint>

#include "audio/containers.hpp"

// WAV with its recorders' chunks, FLAC, SDRangel and SigMF archives, as a file and as a stream.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view content(reinterpret_cast<const char*>(data), size);
  for (const auto piece : {std::optional<std::size_t>(), std::optional<std::size_t>(7)}) {
    try {
      const auto input = dsc::read_audio(dsc::bytes_in_memory(content, piece), "-", {});
      input->seek(1);
      // A few compressed bytes can stand for hours of silence.
      for (int blocks = 0; blocks < 1000 && (dsc::size_of(input->read()) > 0 || input->next_section());)
        ++blocks;
    } catch (const dsc::Error&) {
    }
  }
  return 0;
}
