/** The first two are measured against the baseline, the last is in the figure's unit. */
export type Goal = { timesLower: number } | { timesAtMost: number } | { atMost: number };

/** A cost, lower being better, beside that of a baseline from the same run. */
export interface Figure {
  label: string;
  unit: string;
  cost: number;
  /** Needed by a goal that is a ratio. */
  baseline?: { label: string; cost: number };
  goal?: Goal;
}

export interface Benchmark {
  name: string;
  measure(): Promise<Figure[]>;
}

const SAMPLES = 9;

export function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] as number;
}

export async function millisecondsOf(job: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await job();
  return performance.now() - start;
}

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
  return median(samples.slice(1));
}
