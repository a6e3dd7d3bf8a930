#include "base/utc.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"

namespace dsc {
namespace {

TEST(Utc, CountsFrom1970) {
  EXPECT_EQ(parse_utc("2001-09-09T01:46:40.25Z").time_since_epoch().count(), 1'000'000'000'250);
  EXPECT_EQ(format_utc(UtcTime(std::chrono::milliseconds(-1))), "1969-12-31T23:59:59.999Z");
}

TEST(Utc, ReadsEveryUsualSpelling) {
  for (const char* text : {"2026-07-12T07:14:00Z", "2026-07-12t07:14z", " 2026-07-12 07:14 UTC ",
                           "20260712T071400", "2026/07/12 07:14:00,0", "2026-07-12T09:14+02:00",
                           "2026-07-11T23:44:00-0730", "2026-07-12T07:13:59.99999Z"}) {
    EXPECT_EQ(format_utc(parse_utc(text)), "2026-07-12T07:14:00.000Z") << text;
  }
  EXPECT_EQ(parse_utc("2024-02-29"), make_utc(2024, 2, 29));
  EXPECT_EQ(parse_utc("2016-12-31T23:59:60Z"), make_utc(2017, 1, 1));
}

TEST(Utc, RefusesWhatIsAmbiguousOrUnreal) {
  for (const char* text :
       {"", "01/02/2026", "2026-02-29", "2026-13-01", "2026-07-12T24:30", "2026-07-12T07:14:60",
        "2026-07-12T07:14 BST", "2026-07-12T07:14+25", "2026-07-12T7", "9999-12-31T23:00-02"}) {
    EXPECT_THROW(parse_utc(text), Error) << text;
  }
  EXPECT_FALSE(make_utc(2026, 257, 1));
}

}  // namespace
}  // namespace dsc
