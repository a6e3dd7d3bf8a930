#include "log/entry.hpp"

#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <vector>

#include "base/error.hpp"
#include "log/quick_scan.hpp"

namespace dsc::log {
namespace {

// Logs hold digests, so another value here means another version of the schema.
TEST(Digest, IsPartOfTheFormat) {
  EXPECT_EQ(digest_of(R"({"a":[1,2.5,null,true,false],"b":{"c":"é"}})"), 0xd27010d1e09f99b7U);
}

TEST(Digest, DependsOnContentAlone) {
  const char* const plain = R"({"type":"x","n":[100,0,1e30],"s":"é"})";
  const char* const respelt =
      R"({ "s":"\u00e9", "n":[1e2,-0.0,1000000000000000000000000000000], "type":"x" })";
  EXPECT_EQ(read_entry(plain).digest, read_entry(respelt).digest);
  EXPECT_TRUE(same_record(plain, respelt));
  EXPECT_NE(digest_of(R"({"a":1,"b":2})"), digest_of(R"({"a":2,"b":1})"));
  EXPECT_NE(digest_of("[1,2]"), digest_of("[2,1]"));
}

TEST(Digest, RecordsThatShareOneAreStillToldApart) {
  const char* const first = R"({"n":9007199254740992})";
  const char* const second = R"({"n":9007199254740993})";
  EXPECT_EQ(digest_of(first), digest_of(second));
  EXPECT_FALSE(same_record(first, second));
}

TEST(Entries, HaveTheirTypeAsAWord) {
  const Entry beacon = read_entry(R"({"type":" Beacon","mmsi":"235448000"})");
  EXPECT_EQ(beacon.type, "beacon");
  EXPECT_EQ(beacon.casualty, Mmsi(235448000));
}

TEST(Entries, OfTheLogsOwnTypesAreCheckedInFull) {
  EXPECT_THROW(read_entry(R"({"type":"mark","verdict":"genuine","casualty":"23544800O"})"), Error);
  EXPECT_THROW(read_entry(R"({"type":"sicfas","casualty":"235448000","time":"noon"})"), Error);
}

TEST(QuickScan, AgreesWithTheFullReading) {
  const std::string keys = R"("status":"damaged","kind":"test","category":"safety","from":"235448000",)"
                           R"("to":"002320001","heard":{"band":"hf","time":"2026-07-12T07:14:48.310Z"}})";
  const std::string too_long = R"({"pad":")" + std::string(5000, 'x') + "\"," + keys;
  ASSERT_TRUE(scan_ordinary_call("{" + keys));
  ASSERT_FALSE(scan_ordinary_call(too_long));
  for (const Entry& entry : {read_entry("{" + keys), read_entry(too_long)}) {
    EXPECT_EQ(
        std::tie(entry.type, entry.time, entry.status, entry.kind, entry.category, entry.from, entry.to),
        std::tuple("dsc", parse_utc("2026-07-12T07:14:48.310Z"), Status::damaged, Kind::test,
                   Category::safety, Mmsi(235448000), Mmsi(2320001)));
  }
}

TEST(QuickScan, MissesNoDistressTraffic) {
  for (const char* line :
       {R"({"status":"ok","kind":"Distress"})", R"({"status":"damaged","kind":"unknown","format":112})",
        R"({"status":"damaged","kind":"all-ships","category":"distress"})"}) {
    EXPECT_TRUE(read_entry(line).event) << line;
  }
}

TEST(QuickScan, LetsNoFaultyKeyOrDeepValuePast) {
  const std::string deep = R"("x":)" + std::string(40, '[') + std::string(40, ']');
  for (const std::string& fault :
       std::vector<std::string>{R"("from":"12")", R"("heard":{"time":"noon"})", R"("heard":1)", deep}) {
    EXPECT_THROW(read_entry(R"({"status":"ok","kind":"test",)" + fault + "}"), Error) << fault;
  }
}

}  // namespace
}  // namespace dsc::log
