import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from "yaml";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";
import { escapeControls, groupDigits } from "@/lib/model/format";

const YAML_LIMITS = { bytes: 2 * 1024 * 1024, depth: 80, values: 200_000 } as const;

export interface YamlFile {
  /** Mappings, lists and text. No scalar is converted, so `0x10` and `1e21` stay as they were typed. */
  value: unknown;
  /** An error that gives the line of `path`, or of as much of it as the file has. */
  errorAt(path: readonly PropertyKey[], message: string): AmbitError;
}

const FENCE = /^(\s*)```\w*([\s\S]*)```\s*$/;
const ADVICE: Record<string, string> = {
  MULTIPLE_DOCS: "The file holds several YAML documents. Put every contract in one.",
  TAB_AS_INDENT: "YAML is indented with spaces, not tabs.",
  RESOURCE_EXHAUSTION: `The file nests more than ${YAML_LIMITS.depth} deep.`,
};

export function checkSize(bytes: number): void {
  if (bytes > YAML_LIMITS.bytes)
    throw new AmbitError(
      "too-large",
      `A desired-state file holds at most ${YAML_LIMITS.bytes / 2 ** 20} MiB.`,
      413,
    );
}

function textOf(file: Uint8Array | string): string {
  checkSize(file.length);
  const text = typeof file === "string" ? file.replace(/^\uFEFF+/, "") : decodeText(file);
  return text.replace(/\r\n?/g, "\n").replace(FENCE, "$1$2");
}

function childAt(node: unknown, step: PropertyKey): { start: Node; value: unknown } | undefined {
  if (isSeq(node)) {
    const item = node.items[Number(step)] as Node | undefined;
    return item && { start: item, value: item };
  }
  const pair = isMap(node) && node.items.find(({ key }) => isScalar(key) && key.value === step);
  return pair ? { start: pair.key as Node, value: pair.value } : undefined;
}

export function readYaml(file: Uint8Array | string): YamlFile {
  const lineCounter = new LineCounter();
  // The library's own check for repeated keys takes quadratic time.
  const options = { schema: "failsafe", lineCounter, uniqueKeys: false, prettyErrors: false };
  const text = textOf(file);
  const document = parseDocument(text, options);
  const fault = (offset: number | undefined, message: string): AmbitError =>
    new AmbitError(
      "invalid-desired-state",
      `Line ${lineCounter.linePos(offset ?? 0).line || 1}: ${escapeControls(message)}`,
    );
  const [problem] = [...document.errors, ...document.warnings];
  const noBreakSpace = text.search(/(^ *|:|-)\u00a0/m);
  if (problem && noBreakSpace >= 0)
    throw fault(
      noBreakSpace,
      "This line has a no-break space, as text from a web page may. Use a plain one.",
    );
  if (problem)
    throw fault(
      problem.pos[0],
      ADVICE[problem.code] ?? `This is not valid YAML. ${problem.message.slice(0, 200)}.`,
    );

  const anchors = new Map<string, { value: unknown; size: number }>();
  let count = 0;
  function plain(node: Node | null, depth: number): unknown {
    if (!node) return "";
    const fail = (message: string): AmbitError => fault(node.range?.[0], message);
    const before = count;
    const anchored = isAlias(node) ? anchors.get(node.source) : undefined;
    if (isAlias(node) && !anchored) throw fail(`No earlier value has the anchor &${node.source}.`);
    count += anchored?.size ?? 1;
    if (count > YAML_LIMITS.values)
      throw fail(`The file holds more than ${groupDigits(YAML_LIMITS.values)} values.`);
    if (depth + depthOf(anchored?.value) > YAML_LIMITS.depth)
      throw fail(ADVICE.RESOURCE_EXHAUSTION as string);
    if (anchored) return anchored.value;
    let value: unknown = isScalar(node) ? String(node.value ?? "") : undefined;
    if (isSeq(node)) value = node.items.map((item) => plain(item as Node, depth + 1));
    if (isMap(node)) {
      const entries = new Map<string, unknown>();
      for (const pair of node.items) {
        const key = plain(pair.key as Node, depth + 1);
        const offset = (pair.key as Node | null)?.range?.[0] ?? node.range?.[0];
        if (typeof key !== "string" || key === "__proto__") throw fault(offset, "This cannot be a key.");
        if (entries.has(key)) throw fault(offset, `The key "${key.slice(0, 100)}" is given twice.`);
        entries.set(key, plain(pair.value as Node | null, depth + 1));
      }
      value = Object.fromEntries(entries);
    }
    if (node.anchor) anchors.set(node.anchor, { value, size: count - before });
    return value;
  }

  return {
    value: plain(document.contents, 0),
    errorAt(path, message) {
      let place = { start: document.contents as Node | null, value: document.contents as unknown };
      for (const step of path) {
        const child = childAt(place.value, step);
        if (!child) break;
        place = child;
      }
      return fault(place.start?.range?.[0], message);
    },
  };
}

function depthOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((most: number, each) => Math.max(most, 1 + depthOf(each)), 0);
}
