#include "base/csv.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"

namespace dsc {
namespace {

using Cells = std::vector<std::string>;

TEST(Csv, DetectsTheDelimiter) {
  EXPECT_EQ(detect_delimiter("002320001,50,3"), ',');
  EXPECT_EQ(detect_delimiter("50,46;-3,52"), ';');
  EXPECT_EQ(detect_delimiter("002320001\tFalmouth, UK"), '\t');
  EXPECT_EQ(detect_delimiter(R"("a;b;c",d)"), ',');
  EXPECT_EQ(detect_delimiter("sep=|"), '|');
  EXPECT_FALSE(detect_delimiter("Coast stations"));
}

TEST(Csv, SplitsQuotedCells) {
  EXPECT_EQ(split_csv_row(R"(, "a,""b""" ,50°27'39"N,)", ','), (Cells{"", R"(a,"b")", R"(50°27'39"N)", ""}));
  EXPECT_EQ(split_csv_row(R"(="007";'007;"=""007""";'t Zand)", ';'), (Cells{"007", "007", "007", "'t Zand"}));
  EXPECT_TRUE(has_open_quote(R"(a,"b"")", ','));
  EXPECT_FALSE(has_open_quote(R"(a,b")", ','));
  EXPECT_THROW(split_csv_row(R"(a,"b)", ','), Error);
  EXPECT_THROW(split_csv_row(std::string(kMaxCsvCells, ','), ','), Error);
}

TEST(Csv, ReadsDecimalCommas) {
  EXPECT_EQ(parse_decimal_cell(" -3,5 "), -3.5);
  EXPECT_FALSE(parse_decimal_cell("1,234.5"));
}

TEST(Csv, WritesNoFormula) {
  EXPECT_EQ(csv_row({"-3.5", "=1+1", "-1+2", " @a", "", "a,\"b\"", "a;=b", "a\nb"}),
            R"(-3.5,'=1+1,'-1+2," '@a",,"a,""b""","a;'=b",a\x0ab)");
}

}  // namespace
}  // namespace dsc
