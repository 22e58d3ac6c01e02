import type { Benchmark } from "./benchmark";
import { checkerBenchmark } from "./checker";

export const BENCHMARKS: Benchmark[] = [checkerBenchmark];
