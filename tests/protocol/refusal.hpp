#pragma once

#include <gtest/gtest.h>

#include <string>

#include "base/error.hpp"

namespace dsc {

/// Whether `read(text)` throws an Error whose message holds `cause`.
template <typename Reader>
testing::AssertionResult refuses(Reader read, const std::string& text, const std::string& cause) {
  try {
    read(text);
  } catch (const Error& error) {
    if (std::string(error.what()).find(cause) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << text << " is refused with: " << error.what();
  }
  return testing::AssertionFailure() << text << " is accepted";
}

}  // namespace dsc
