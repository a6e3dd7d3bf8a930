#include "present/table.hpp"

#include <gtest/gtest.h>

#include "present/markup.hpp"
#include "present/page.hpp"

namespace dsc::present {
namespace {

TEST(TextTable, AlignsCharactersNotBytes) {
  const Table table{
      "Ships", {{"Name"}, {"Calls", true}, {"Note"}}, {{{"Søren", "7", "x"}}, {{"Al", "1200"}}}};
  EXPECT_EQ(format_table(table),
            "Ships\n"
            "Name   Calls  Note\n"
            "Søren      7  x\n"
            "Al      1200\n");
}

TEST(TextTable, AlignsCombiningAndWideCharacters) {
  const Table table{"", {{"Name"}, {"N"}}, {{{"Zoe\u0308", "1"}}, {{"横浜港", "2"}}}};
  EXPECT_EQ(format_table(table),
            "Name    N\n"
            "Zoe\u0308     1\n"
            "横浜港  2\n");
}

TEST(Markup, TextStaysText) {
  EXPECT_EQ(markup_text("<a b=\"c\">&'\né"), "&#60;a b=&#34;c&#34;&#62;&#38;&#39;\né");
  EXPECT_EQ(markup_text("\x01\xff\xEF\xBF\xBF").find_first_of("\x01\xff"), std::string::npos);
}

TEST(ChartOverTime, CountsInWholeStepsAndKeepsEmptyOnes) {
  const Chart chart =
      chart_over_time("Calls", {{"a", {parse_utc("2026-07-12T07:14Z"), parse_utc("2026-07-12T07:59Z")}},
                                {"none", {}},
                                {"b", {parse_utc("2026-07-14T07:00Z")}}});
  EXPECT_EQ(chart.title, "Calls (per hour, UTC)");
  ASSERT_EQ(chart.labels.size(), 49U);
  EXPECT_EQ(chart.labels.front(), "07-12 07:00");
  ASSERT_EQ(chart.series.size(), 2U);
  EXPECT_EQ(chart.series[0].values.front(), 2);
  EXPECT_EQ(chart.series[1].values.back(), 1);
}

TEST(ChartOverTime, StaysSmallWhateverTheSpan) {
  const Chart chart = chart_over_time("Calls", {{"a", {parse_utc("1970-01-01"), parse_utc("2999-01-01")}}});
  EXPECT_LE(chart.labels.size(), 121U);
  EXPECT_TRUE(chart_over_time("Calls", {}).labels.empty());
}

TEST(TextTable, CanLoseItsEmptyColumns) {
  const Table table{"", {{"A"}, {"B"}, {"C"}, {"D"}}, {{{"1", "", "3"}}, {{"4"}}}};
  EXPECT_EQ(format_table(without_empty_columns(table)), "A  C\n1  3\n4\n");
}

}  // namespace
}  // namespace dsc::present
