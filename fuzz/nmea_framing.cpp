#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"
#include "base/nmea.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const dsc::NmeaSentence sentence = dsc::parse_nmea({reinterpret_cast<const char*>(data), size});
    const std::string written = dsc::format_nmea(sentence.address, sentence.fields);
    if (dsc::parse_nmea(written).fields.size() != sentence.fields.size()) std::abort();
  } catch (const dsc::Error&) {
  }
  return 0;
}
