import { singleton } from "@/lib/model/singleton";

export type CounterName = "ambit_rpc_calls_total" | "ambit_rpc_failures_total" | "ambit_work_refused_total";

export type Labels = Record<string, string | number>;

export interface Sample {
  labels: Labels;
  value: number;
}

const counters = singleton("counters", () => new Map<string, Sample & { name: CounterName }>());

/** Every set of labels is kept for good, so no label may take a value that a visitor chooses. */
export function count(name: CounterName, labels: Labels): void {
  const key = `${name} ${Object.values(labels)}`;
  const counter = counters.get(key) ?? { name, labels, value: 0 };
  counter.value++;
  counters.set(key, counter);
}

export function samplesOf(name: CounterName): Sample[] {
  return [...counters.values()].filter((counter) => counter.name === name);
}
