#include "base/text.hpp"

#include <gtest/gtest.h>

#include "base/unicode.hpp"

namespace dsc {
namespace {

using Views = std::vector<std::string_view>;

TEST(Text, TrimsAndSplits) {
  EXPECT_EQ(trim(" \t a b\r\n"), "a b");
  EXPECT_EQ(split("a,,b,", ','), (Views{"a", "", "b", ""}));
  EXPECT_EQ(split_words("  a \t bc d "), (Views{"a", "bc", "d"}));
  EXPECT_TRUE(split_words(" ").empty());
}

TEST(Text, ChangesTheCaseOfAsciiOnly) {
  EXPECT_EQ(to_lower("@AZ[É"), "@az[É");
  EXPECT_EQ(to_upper("`az{é"), "`AZ{é");
}

TEST(Text, ReadsOnlyWholeFiniteNumbers) {
  EXPECT_EQ(parse_integer("+007"), 7);
  EXPECT_EQ(parse_decimal("-3.5e2"), -350.0);
  for (const char* bad : {"", "+", "+-1", "1 ", "1.0", "0x10", "9223372036854775808"})
    EXPECT_FALSE(parse_integer(bad)) << bad;
  for (const char* bad : {"", "nan", "inf", "1e999", "1,5", "2m"}) EXPECT_FALSE(parse_decimal(bad)) << bad;
}

TEST(Text, LeavesATerminalNothingToObey) {
  EXPECT_EQ(printable("Ålesund 50° 🚢"), "Ålesund 50° 🚢");
  EXPECT_EQ(printable("\x1b[2J\n\x7f"), R"(\x1b[2J\x0a\x7f)");
  EXPECT_EQ(printable("\xc2\x9b\xe2\x80\xa8"), R"(\u009b\u2028)");
  EXPECT_EQ(printable("\xc0\xaf\xed\xa0\x80\xe2\x82"), R"(\xc0\xaf\xed\xa0\x80\xe2\x82)");
}

TEST(Text, ShortensAnExcerptBetweenCharacters) {
  EXPECT_EQ(excerpt("abc"), "'abc'");
  EXPECT_EQ(excerpt(std::string(59, 'a') + "°°"), "'" + std::string(59, 'a') + "°...'");
}

TEST(Unicode, MakesPastedTextPlain) {
  EXPECT_EQ(plain_text("\uFEFF235\u00A0448\u202F000\u200B \u22123.5°"), "235 448 000 -3.5°");
  EXPECT_EQ(plain_text("50\xb0\xa0\x92\x80\x9f"), "50° ’€Ÿ");
}

}  // namespace
}  // namespace dsc
