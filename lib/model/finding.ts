import type { Address } from "viem";
import type { Sentence } from "./sentence";
import type { SystemName } from "./system-name";

export const SEVERITIES = ["critical", "high", "medium", "low", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** One of a contract's forms, with values to fill in. */
export interface FormLink {
  system: SystemName;
  action: string;
  values: Record<string, string>;
}

export interface Finding {
  code: string;
  severity: Severity;
  contract: Address;
  text: Sentence;
  /** The values that the finding rests on, as plain JSON. They also tell two findings of one code apart. */
  evidence: Record<string, unknown>;
  remedy: string;
  /** A form of the contract that carries the remedy out. */
  fix?: FormLink;
}

export function findingKey(finding: Finding): string {
  return `${finding.contract}/${finding.code}/${JSON.stringify(finding.evidence)}`;
}

export function bySeverity(left: Finding, right: Finding): number {
  return SEVERITIES.indexOf(left.severity) - SEVERITIES.indexOf(right.severity);
}

export function distinctFindings(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [findingKey(finding), finding])).values()];
}

export function isAtLeastAsSevere({ severity }: Finding, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}
