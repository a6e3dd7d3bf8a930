#include "base/csv.hpp"

#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view row(reinterpret_cast<const char*>(data), size);
  try {
    const auto cells = dsc::split_csv_row(row, dsc::detect_delimiter(row).value_or(','));
    const std::string written = dsc::csv_row(cells);
    if (dsc::has_open_quote(written, ',') || dsc::split_csv_row(written, ',').size() != cells.size())
      std::abort();
  } catch (const dsc::Error&) {
  }
  return 0;
}
