import type { Benchmark } from "./benchmark";
import { checkerBenchmark } from "./checker";
import { demoStartBenchmark } from "./demo-start";
import { firstReadBenchmark } from "./first-read";
import { functionsBenchmark } from "./functions";
import { pagesBenchmark, visitorsBenchmark } from "./pages";
import { previewBenchmark } from "./preview";
import { verdictBenchmark } from "./verdict";

export const BENCHMARKS: Benchmark[] = [
  firstReadBenchmark,
  pagesBenchmark,
  visitorsBenchmark,
  previewBenchmark,
  verdictBenchmark,
  functionsBenchmark,
  demoStartBenchmark,
  checkerBenchmark,
];
