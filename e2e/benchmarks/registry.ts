import type { Benchmark } from "./benchmark";
import { checkerBenchmark } from "./checker";
import { firstReadBenchmark } from "./first-read";
import { pagesBenchmark, visitorsBenchmark } from "./pages";
import { previewBenchmark } from "./preview";

export const BENCHMARKS: Benchmark[] = [
  firstReadBenchmark,
  pagesBenchmark,
  visitorsBenchmark,
  previewBenchmark,
  checkerBenchmark,
];
