#include "io/output.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/descriptor.hpp"
#include "io/scratch_folder.hpp"

namespace dsc {
namespace {

namespace fs = std::filesystem;

void save_line(const std::string& path, std::string_view line) {
  Output output(path);
  output.write_line(line);
  output.commit();
}

TEST(Output, LeavesNoTraceWithoutCommit) {
  const ScratchFolder folder;
  Output(folder.write("old", "good")).write_line("half");
  Output(folder.path("new")).write_line("half");
  EXPECT_EQ(folder.read("old"), "good");
  EXPECT_EQ(folder.file_count(), 1);
}

TEST(Output, ReplacesTheTargetOfALinkAndKeepsItsMode) {
  const ScratchFolder folder;
  fs::create_symlink("target", folder.path("link"));
  save_line(folder.path("link"), "first");
  fs::permissions(folder.path("target"), fs::perms::owner_all);
  save_line(folder.path("link"), "second");
  EXPECT_TRUE(fs::is_symlink(folder.path("link")));
  EXPECT_EQ(folder.read("target"), "second\n");
  EXPECT_EQ(fs::status(folder.path("target")).permissions(), fs::perms::owner_all);
  EXPECT_EQ(folder.file_count(), 2);
}

TEST(Output, OverwritesAHeader) {
  const ScratchFolder folder;
  Output output(folder.path("file"));
  ASSERT_TRUE(output.is_seekable());
  output.write("a??d");
  output.overwrite(1, "bc");
  output.write("e");
  output.commit();
  EXPECT_EQ(folder.read("file"), "abcde");
}

TEST(Output, AppendsInPlace) {
  const ScratchFolder folder;
  Output output(folder.write("log", "1\n"), Output::Mode::kAppend);
  output.write_line("2");
  EXPECT_EQ(folder.read("log"), "1\n2\n");
  EXPECT_FALSE(output.is_seekable());
}

TEST(Output, WritesIntoAFifo) {
  const ScratchFolder folder;
  ASSERT_EQ(::mkfifo(folder.path("fifo").c_str(), 0600), 0);
  const Descriptor reader(::open(folder.path("fifo").c_str(), O_RDONLY | O_NONBLOCK));
  save_line(folder.path("fifo"), "a");
  std::string received(2, '?');
  EXPECT_EQ(::read(reader.get(), received.data(), received.size()), 2);
  EXPECT_EQ(received, "a\n");
}

TEST(Output, ChecksEveryWrite) {
  const ScratchFolder folder;
  EXPECT_NO_THROW(Output("/dev/null").write_line("a"));
  EXPECT_THROW(Output("/dev/full").write_line("a"), OutputError);
  EXPECT_THROW(Output{folder.path("no/folder")}, OutputError);
  EXPECT_THROW(Output{folder.path(".")}, OutputError);
}

}  // namespace
}  // namespace dsc
