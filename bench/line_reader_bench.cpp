#include <benchmark/benchmark.h>

#include "io/line_splitter.hpp"

namespace {

void split_record_lines(benchmark::State& state) {
  constexpr int kLines = 160;
  std::string block;
  for (int line = 0; line < kLines; ++line) block += std::string(400, 'x') + '\n';
  dsc::LineSplitter splitter({});
  while (state.KeepRunningBatch(kLines)) {
    splitter.feed(block);
    while (auto line = splitter.take()) benchmark::DoNotOptimize(line);
  }
  state.SetItemsProcessed(state.iterations());
}
BENCHMARK(split_record_lines);

}  // namespace
