// Properties of every layout, on seeded calls.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "protocol/call_fields.hpp"
#include "protocol/deinterleave.hpp"
#include "protocol/parser.hpp"
#include "protocol/random_call.hpp"

namespace dsc {
namespace {

std::string listed(const Symbols& symbols) {
  std::string text;
  for (const Symbol symbol : symbols) text += std::to_string(symbol) + " ";
  return text;
}

bool has_shape(const Symbols& information, const Shape& shape) {
  return shape.positions.size() == information.size() - 2 &&
         std::equal(shape.positions.begin(), shape.positions.end(), information.begin() + 1,
                    [](const SymbolSet& set, Symbol symbol) { return set[symbol]; });
}

std::ptrdiff_t shapes_of(const Symbols& information) {
  return std::ranges::count_if(call_shapes(),
                               [&](const Shape& shape) { return has_shape(information, shape); });
}

/// Whether all that a damaged call says is true of the whole one.
testing::AssertionResult is_true_of(const Call& damaged, const Call& whole) {
  std::string wrong;
  for_each_field([&](std::string_view key, auto member) {
    if (damaged.*member && damaged.*member != whole.*member) wrong += std::string(key) + " ";
  });
  // Until its category or its telecommand is heard, distress traffic goes by its format.
  const bool by_format = is_distress(whole) && !damaged.category && !is_distress(damaged.kind);
  if (!by_format && common_kind(damaged.kind, whole.kind) != damaged.kind) wrong += name_of(damaged.kind);
  return wrong.empty() ? testing::AssertionSuccess() : testing::AssertionFailure() << "wrong: " << wrong;
}

TEST(Layouts, EveryKindHasOne) {
  for (const Kind kind : all_kinds()) {
    EXPECT_EQ(std::ranges::count(layouts(), kind, &Layout::kind) == 0, kind == Kind::unknown)
        << name_of(kind);
  }
}

TEST(Layouts, AreReadAsTheirOwnKindAndWrittenBack) {
  std::set<const Layout*> exact;
  for_random_calls(40, [&](const Layout& layout, Band band, const Symbols& information, Random& /*random*/) {
    const Call call = parse_call(information);
    ASSERT_EQ(name_of(call.kind), name_of(layout.kind)) << listed(information);
    EXPECT_EQ(name_of(kind_of(call)), name_of(layout.kind)) << listed(information);
    bool all_known = true;
    for_each_field([&](std::string_view /*key*/, auto member) { all_known &= !(call.*member).unknown(); });
    if (!all_known) return;
    // The same meaning can have other symbols, as when a zero is sent as south.
    const Symbols again = encode(call, band, Conformance::forced).information;
    EXPECT_EQ(parse_call(again), call) << listed(information);
    if (again == information) exact.insert(&layout);
  });
  EXPECT_EQ(std::ssize(exact), std::ranges::count(layouts(), true, &Layout::standard));
}

TEST(Layouts, SayNothingFalseWhenSymbolsAreLost) {
  for_random_calls(30,
                   [](const Layout& /*layout*/, Band /*band*/, const Symbols& information, Random& random) {
                     MaybeSymbols heard = as_received(information);
                     const double loss = random.uniform(0, 0.6);
                     std::string lost;
                     for (std::size_t i = 0; i < heard.size(); ++i) {
                       if (random.uniform() >= loss) continue;
                       heard[i].reset();
                       lost += std::to_string(i) + " ";
                     }
                     EXPECT_TRUE(is_true_of(parse_call(heard), parse_call(information)))
                         << listed(information) << "lost " << lost;
                   });
}

TEST(Layouts, SayNothingFalseWhenCutShort) {
  for_random_calls(
      2, [](const Layout& /*layout*/, Band /*band*/, const Symbols& information, Random& /*random*/) {
        const Call whole = parse_call(information);
        for (std::size_t length = 0; length < information.size(); ++length) {
          const Call cut = parse_call(std::span(information).first(length));
          EXPECT_TRUE(is_true_of(cut, whole)) << listed(information) << "cut at " << length;
          if (length >= 8) {
            EXPECT_EQ(is_distress(cut.kind), is_distress(whole.kind))
                << listed(information) << "cut at " << length;
          }
        }
      });
}

TEST(Layouts, SurviveInterleaving) {
  for_random_calls(
      10, [](const Layout& /*layout*/, Band /*band*/, const Symbols& information, Random& random) {
        const Symbol eos = information[information.size() - 2];
        const EncodedCall call{information, random.below(2) == 0 ? Symbols{} : Symbols{102, 1, 23, eos, eos}};
        const Symbols slots = interleave(call.information, call.expansion);
        EXPECT_EQ(deinterleave(slots), call) << listed(information);
        EXPECT_EQ(deinterleave(std::span(slots).first(slots.size() - 1)), std::nullopt);
      });
}

TEST(Shapes, AreFewAndAddUpToOne) {
  double total = 0;
  for (const Shape& shape : call_shapes()) total += shape.weight;
  EXPECT_NEAR(total, 1, 1e-9);
  EXPECT_LE(call_shapes().size(), 1000U);
}

TEST(Shapes, DoNotOverlap) {
  Random random(821);
  for (const Shape& shape : call_shapes()) {
    Symbols body;
    for (const SymbolSet& set : shape.positions) body.push_back(random_member(set, random));
    EXPECT_EQ(shapes_of(sealed(body)), 1) << listed(body);
    EXPECT_NE(parse_call(sealed(body)).kind, Kind::unknown) << listed(body);
  }
}

TEST(Shapes, CoverWhatStationsReallySend) {
  for (const Symbols& body : std::vector<Symbols>{
           {120, 23, 54, 48, 0, 0, 108, 0, 23, 20, 0, 10, 118, 126, 4, 12, 50, 4, 12, 50, 122},
           {120, 23, 54, 48, 0, 0, 108, 23, 54, 48, 0, 0, 118, 126, 126, 126, 126, 126, 126, 126, 127},
           {120, 23, 54, 48, 0, 0, 100, 0, 23, 20, 0, 10, 103, 126, 90, 0, 67, 90, 0, 67, 117},
           {120, 23, 54, 48, 0, 0, 100, 0, 23, 20, 0, 10, 121, 126, 126, 126, 126, 126, 126, 126, 117},
           {120, 23, 54, 48, 0, 0, 100, 0, 23, 20, 0, 10, 126, 126, 126, 126, 126, 126, 126, 126, 117},
           {116, 112, 0, 23, 20, 0,  10, 112, 126, 126, 126, 126,
            126, 112, 9, 99, 99, 99, 99, 88,  88,  126, 127},
           {112, 23, 54, 48, 0, 0, 107, 10, 0, 0, 0, 0, 88, 88, 113, 127}}) {
    EXPECT_EQ(shapes_of(sealed(body)), 1) << listed(body);
  }
}

TEST(Shapes, LeaveOutWhatIsOutOfRange) {
  const Symbols alert{112, 23, 54, 48, 0, 0, 100, 15, 2, 70, 3, 31, 12, 34, 100, 127};
  ASSERT_EQ(shapes_of(sealed(alert)), 1);
  for (const auto& [index, symbol] : std::vector<std::pair<std::size_t, Symbol>>{
           {5, 4}, {6, 111}, {7, 45}, {8, 6}, {9, 72}, {11, 60}, {12, 24}, {13, 60}, {15, 117}}) {
    Symbols changed = alert;
    changed[index] = symbol;
    EXPECT_EQ(shapes_of(sealed(changed)), 0) << index;
  }
}

}  // namespace
}  // namespace dsc
