import type { z } from "zod";
import { type ContractId, formatContractId, parseContractId } from "@/lib/config/contract-id";
import type { AmbitError } from "@/lib/model/errors";
import { readYaml } from "./read-yaml";
import { type EntryValues, fileSchema } from "./schema";

/** What a file asks of one contract. */
export interface Entry extends ContractId, EntryValues {
  /** An error that gives the line. `path` starts inside the entry. */
  errorAt(path: PropertyKey[], message: string): AmbitError;
}

const EXPECTED: Record<string, string> = {
  array: "Expected a list, with a dash before each item, or [] for none.",
  record: "Expected keys with values, or {} for none.",
  object: "Expected keys with values.",
  string: "Expected a single value.",
};

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "invalid_type") return undefined;
  return issue.input === undefined ? "It is missing." : EXPECTED[issue.expected];
}

function placed(path: PropertyKey[], message: string): string {
  const key = path.findLast((step) => typeof step === "string");
  return key === undefined ? message : `at "${key.slice(0, 100)}". ${message}`;
}

/** Reads a desired-state file, or throws an error that gives the line of its first mistake. */
export function parseDesiredState(file: Uint8Array | string): Entry[] {
  const yaml = readYaml(file);
  const errorAt = (path: PropertyKey[], message: string): AmbitError =>
    yaml.errorAt(path, placed(path, message));
  if (typeof yaml.value !== "object" || !("contracts" in (yaml.value as object)))
    throw errorAt([], 'This is not a desired-state file: it has no "contracts".');
  const { data, error } = fileSchema.safeParse(yaml.value, { error: wording });
  if (!data) {
    // A misspelt key is the cause of whatever else seems to be missing.
    const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
    const keys = issue?.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
    throw errorAt([...(issue?.path ?? []), ...keys], issue?.message ?? "This is not valid.");
  }
  const spellings = Object.keys((yaml.value as { contracts: object }).contracts);
  return [...data.contracts].map(([id, values]) => ({
    ...parseContractId(id),
    ...values,
    errorAt(path, message) {
      const spelling = spellings.find((each) => formatContractId(parseContractId(each)) === id) ?? id;
      return errorAt(["contracts", spelling, ...path], message);
    },
  }));
}
