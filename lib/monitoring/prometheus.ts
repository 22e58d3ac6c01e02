import type { Sample } from "./counters";

export const PROMETHEUS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

export interface Metric {
  name: string;
  help: string;
  type: "counter" | "gauge";
  samples: Sample[];
}

function quoted(value: string | number): string {
  return `"${String(value).replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

function lineOf(name: string, { labels, value }: Sample): string {
  const pairs = Object.entries(labels).map(([label, text]) => `${label}=${quoted(text)}`);
  return `${name}{${pairs.join(",")}} ${value === Infinity ? "+Inf" : value}`;
}

/** Prometheus's text exposition format. */
export function prometheusText(metrics: Metric[]): string {
  const lines = metrics.flatMap(({ name, help, type, samples }) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...samples.map((sample) => lineOf(name, sample)),
  ]);
  return `${lines.join("\n")}\n`;
}
