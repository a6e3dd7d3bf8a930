#pragma once

#include <cstddef>
#include <deque>
#include <string>

#include "present/record.hpp"

namespace dsc::present {

/// Recognises a record that says just what a recent one said, wherever it was heard.
class RepeatFinder {
 public:
  explicit RepeatFinder(double window_s) : window_s_(window_s) {}

  /// The window runs from the copy that was let through, so a call that goes on repeating is shown again.
  /// Records whose times cannot be compared are repeats only if nothing came between them.
  bool is_repeat(const Record& record);

 private:
  struct Seen {
    std::string content;
    Heard heard;
    /// Of the record, which stands for the memory that this takes.
    std::size_t bytes;
  };

  double window_s_;
  /// The latest is last.
  std::deque<Seen> seen_;
  std::size_t bytes_ = 0;
};

}  // namespace dsc::present
