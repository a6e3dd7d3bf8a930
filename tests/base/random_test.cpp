#include "base/random.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace dsc {
namespace {

TEST(Random, IsXoshiroSeededBySplitMix) {
  Random random(0);
  EXPECT_EQ(random.bits(), 0x53175D61490B23DFU);
  EXPECT_EQ(random.bits(), 0x61DA6F3DC380D507U);
  EXPECT_NE(Random(0, 1).bits(), Random(0).bits());
}

// Pins the values, so that a platform on which they differ fails.
TEST(Random, GivesTheSameGaussianValuesEverywhere) {
  Random random(1);
  std::uint64_t digest = 0;
  for (int count = 0; count < 100'000; ++count)
    digest = digest * 31 + std::bit_cast<std::uint64_t>(random.gaussian());
  EXPECT_EQ(digest, 8699139658242772741U);
}

TEST(Random, HasGaussianTailsOnBothSides) {
  constexpr int kDraws = 2'000'000;
  for (const double limit : {-3.8, -2.0, 0.0, 0.2, 1.0, 3.0, 4.0}) {
    Random random(2);
    int above = 0;
    for (int count = 0; count < kDraws; ++count) above += random.gaussian() > limit ? 1 : 0;
    const double chance = std::erfc(limit / std::numbers::sqrt2) / 2;
    EXPECT_NEAR(above, kDraws * chance, 4.5 * std::sqrt(kDraws * chance * (1 - chance))) << limit;
  }
}

TEST(Random, DrawsWaitsAndWholeNumbers) {
  Random random(3);
  Random twin(3);
  std::array<int, 3> counts{};
  for (int count = 0; count < 1000; ++count)
    EXPECT_NEAR(random.exponential(), -std::log(1 - twin.uniform()), 1e-13);
  for (int count = 0; count < 30'000; ++count) ++counts.at(random.below(3));
  for (const int count : counts) EXPECT_NEAR(count, 10'000, 400);
}

}  // namespace
}  // namespace dsc
