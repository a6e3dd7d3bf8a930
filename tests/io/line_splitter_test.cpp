#include "io/line_splitter.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "base/error.hpp"

namespace dsc {
namespace {

using namespace std::string_literals;

/// As "1:first|2:second|", with ! for the text of a refused line.
std::string lines_of(std::string_view bytes, LineOptions options = {}, std::size_t read_size = 4096) {
  LineSplitter splitter(options);
  std::string lines;
  for (bool more = true; more; bytes.remove_prefix(std::min(read_size, bytes.size()))) {
    more = !bytes.empty();
    splitter.feed(bytes.substr(0, read_size));
    while (const auto line = splitter.take()) {
      lines += std::to_string(line->number) + ':' + (line->refused ? "!" : line->text) + '|';
    }
  }
  return lines;
}

template <typename Unit>
std::string saved_as(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t index = 0; index < sizeof(Unit); ++index) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - index : index)));
    }
  }
  return bytes;
}

TEST(LineSplitter, ReadsTextHoweverItWasSavedOrArrives) {
  std::vector<std::string> files = {"# note\n\nat 50°\nend\n", "\xEF\xBB\xBF# note\r\n\r\n\tat 50° \r\nend",
                                    "# note\r\rat\xA0"
                                    "50\xB0\rend\r\x1A"};
  for (const bool big_endian : {false, true}) {
    files.push_back(saved_as<char16_t>(u"\uFEFF# note\r\n\r\nat 50°\r\nend", big_endian));
    files.push_back(saved_as<char16_t>(u"# note\n\nat 50°\nend\n", big_endian));
    files.push_back(saved_as<char32_t>(U"\uFEFF# note\n\nat 50°\nend\n", big_endian));
  }
  for (const std::string& file : files) {
    for (const std::size_t read_size : {1, 7, 4096})
      EXPECT_EQ(lines_of(file, {}, read_size), "3:at 50°|4:end|") << file;
  }
}

TEST(LineSplitter, JoinsSurrogates) {
  EXPECT_EQ(lines_of(saved_as<char16_t>(u"\uFEFF🚢\n", false), {}, 3), "1:🚢|");
}

TEST(LineSplitter, KeepsWhatItIsAskedTo) {
  EXPECT_EQ(lines_of("#a\n\nb\n", {.keep_blank_and_comments = true}), "1:#a|2:|3:b|");
  EXPECT_EQ(lines_of("\ta\t \n\t\t\n", {.keep_outer_tabs = true}), "1:\ta\t|");
}

TEST(LineSplitter, RefusesOrSplitsOnlyALineOverTheLimit) {
  const std::string longest(kMaxLineBytes, '1');
  EXPECT_TRUE(lines_of(longest + "\r\n") == "1:" + longest + '|');
  EXPECT_EQ(lines_of("a\n" + longest + longest + "1\nb"), "1:a|2:!|3:b|");
  EXPECT_TRUE(lines_of(longest + "0\nb", {.split_long_lines = true}) == "1:" + longest + "|1:0|2:b|");
  EXPECT_EQ(lines_of('#' + longest + "\nb", {.split_long_lines = true}), "2:b|");
}

TEST(LineSplitter, LosesNothingBetweenPieces) {
  const std::string start(kMaxLineBytes - 2, 'a');
  EXPECT_TRUE(lines_of(start + " °", {.split_long_lines = true}) == "1:" + start + " |1:°|");
  EXPECT_TRUE(lines_of(start + "bc d ", {.split_long_lines = true}) == "1:" + start + "bc|1: d|");
}

TEST(LineSplitter, LosesOnlyACorruptLine) {
  EXPECT_EQ(lines_of("\xFF\0x\nb\n"s), "1:!|2:b|");
  EXPECT_EQ(lines_of("the log before a power cut\n" + std::string(900, '\0') + "after\n"),
            "1:the log before a power cut|2:after|");
}

TEST(LineSplitter, KnowsAudio) {
  std::string eight_bit;
  std::u16string loud;
  std::u16string quiet = u"\uFEFF";
  for (int index = 0; index < 4000; ++index) {
    const double tone = std::sin(index * 0.2225);
    eight_bit += static_cast<char>(std::lround(128 + 60 * tone));
    loud += static_cast<char16_t>(std::lround(16000 * tone));
    quiet += static_cast<char16_t>(std::lround(90 * tone));
  }
  for (const std::string& audio :
       {"RIFF\xFF\xFF\xFF\xFFWAVEfmt "s, "fLaC"s, std::string(4000, '\0'), eight_bit,
        saved_as<char16_t>(loud, false), saved_as<char16_t>(quiet, false)}) {
    try {
      ADD_FAILURE() << "read as text: " << lines_of(audio).size();
    } catch (const Error& error) {
      EXPECT_NE(std::string_view(error.what()).find("dsc-demod"), std::string_view::npos);
    }
  }
}

}  // namespace
}  // namespace dsc
