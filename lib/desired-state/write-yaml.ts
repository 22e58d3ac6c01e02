import type { Address } from "viem";
import { Document, isScalar, type Node, Pair, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { Commented } from "@/lib/kernel/section";
import { escapeControls } from "@/lib/model/format";
import { type Names, plainText } from "@/lib/names/names";

/** Escaping keeps a line break in a name from ending the comment. */
function commentOf(lines: string[]): string | undefined {
  return lines.map((line) => ` ${escapeControls(line)}`).join("\n") || undefined;
}

/** What an address or a role's id stands for. */
export function noteOn(text: string, { labels, lookAlikes, tokens, roles, roleHints }: Names): string[] {
  if (!/^0x[0-9a-f]+$/i.test(text)) return [];
  const address = text as Address;
  const note =
    labels[address] ??
    (lookAlikes[address] && `looks like ${lookAlikes[address]}, but is not`) ??
    (tokens[address] && `calls itself ${tokens[address].symbol}`) ??
    roles[text] ??
    roleHints[text];
  return note ? [note] : [];
}

function scalarOf(value: unknown): Scalar {
  const scalar = new Scalar(value);
  // In double quotes, anything but plain printable text is escaped.
  if (typeof value === "string" && /[^ -~]/.test(value)) scalar.type = "QUOTE_DOUBLE";
  return scalar;
}

function pairOf(key: string, written: unknown, names: Names): Pair {
  const { value, lines } = written instanceof Commented ? written : { value: written, lines: [] };
  const name = scalarOf(key);
  name.commentBefore = commentOf([...noteOn(key, names), ...lines.map((line) => plainText(line, names))]);
  return new Pair(name, nodeOf(value, names));
}

/** A snapshot's values, with a comment on each address and role that has a name. */
export function nodeOf(value: unknown, names: Names): Node {
  if (typeof value !== "object" || value === null)
    return Object.assign(scalarOf(value), { comment: commentOf(noteOn(String(value), names)) });
  if (Array.isArray(value))
    return Object.assign(new YAMLSeq(), { items: value.map((item) => nodeOf(item, names)) });
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const items = entries.flatMap(([key, each]) => (each === undefined ? [] : [pairOf(key, each, names)]));
  const isShort = items.length <= 3 && items.every((pair) => isScalar(pair.value) && !hasComment(pair));
  return Object.assign(new YAMLMap(), { items, flow: isShort && JSON.stringify(entries).length < 70 });
}

function hasComment({ key, value }: Pair): boolean {
  return Boolean((key as Scalar).commentBefore ?? (value as Scalar).comment);
}

export interface WrittenEntry {
  id: string;
  comment: string[];
  node: Node;
}

export function writeYaml(header: string[], entries: WrittenEntry[]): string {
  const contracts = new YAMLMap();
  contracts.items = entries.map(({ id, comment, node }, index) => {
    const key = Object.assign(new Scalar(id), { commentBefore: commentOf(comment), spaceBefore: index > 0 });
    return new Pair(key, node);
  });
  const document = new Document({ version: 1, contracts });
  document.commentBefore = commentOf(header) ?? null;
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}
