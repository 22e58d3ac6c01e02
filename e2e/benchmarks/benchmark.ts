/** A cost, lower being better, beside that of a baseline from the same run. */
export interface Figure {
  label: string;
  unit: string;
  cost: number;
  baseline: { label: string; cost: number };
  /** How many times lower than the baseline the cost must be. */
  goal?: number;
}

export interface Benchmark {
  name: string;
  measure(): Promise<Figure[]>;
}

const SAMPLES = 9;

/** The median time of one run, in microseconds, after a sample to warm up. */
export async function microsecondsPer(runs: number, job: () => unknown): Promise<number> {
  const samples: number[] = [];
  while (samples.length <= SAMPLES) {
    const start = performance.now();
    for (let run = 0; run < runs; run++) {
      const result = job();
      if (result instanceof Promise) await result;
    }
    samples.push((1000 * (performance.now() - start)) / runs);
  }
  return samples.slice(1).sort((first, second) => first - second)[SAMPLES >> 1] as number;
}
