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
  /** The part of the evidence that identifies the problem, when the rest can change while the problem remains. */
  subject?: Record<string, unknown>;
  remedy: string;
  /** A form of the contract that carries the remedy out. */
  fix?: FormLink;
}

export function findingKey(finding: Finding): string {
  return `${finding.contract}/${finding.code}/${JSON.stringify(finding.evidence)}`;
}

function subjectKey({ contract, code, subject, evidence }: Finding): string {
  return `${contract}/${code}/${JSON.stringify(subject ?? evidence)}`;
}

/** The faults that are new in `after`, or whose evidence has changed without making them less severe. */
export function raisedBetween(before: Finding[], after: Finding[]): Finding[] {
  const known = new Map(before.map((finding) => [subjectKey(finding), finding]));
  return after.filter((finding) => {
    const earlier = known.get(subjectKey(finding));
    if (!earlier) return true;
    const order = bySeverity(finding, earlier);
    return order < 0 || (order === 0 && findingKey(finding) !== findingKey(earlier));
  });
}

/** The faults that are gone in `after`. One that remains with other evidence is not. */
export function clearedBetween(before: Finding[], after: Finding[]): Finding[] {
  const left = new Set(after.map(subjectKey));
  return before.filter((finding) => !left.has(subjectKey(finding)));
}

export function bySeverity(left: Pick<Finding, "severity">, right: Pick<Finding, "severity">): number {
  return SEVERITIES.indexOf(left.severity) - SEVERITIES.indexOf(right.severity);
}

export function distinctFindings(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [findingKey(finding), finding])).values()];
}

export function isAtLeastAsSevere({ severity }: Finding, least: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least);
}
