import { SourceError, type Span } from "../policy/problem";

export interface Token extends Span {
  /**
   * `invalid` is a character that starts no token, or a text without its closing quote. `annotation` is the
   * type or id that Forte's SDK leaves after a name when it exports, as in `total!uint256`.
   */
  kind: "annotation" | "number" | "text" | "prefixed" | "word" | "symbol" | "invalid";
  text: string;
}

export const LONGEST_EXPRESSION = 10_000;

/** What may follow a number, as in Solidity. */
export const UNITS = new Map<string, bigint>([
  ["wei", 1n],
  ["gwei", 10n ** 9n],
  ["ether", 10n ** 18n],
  ...Object.entries({ second: 1n, minute: 60n, hour: 3_600n, day: 86_400n, week: 604_800n }).flatMap(
    ([unit, size]) => [[unit, size] as const, [`${unit}s`, size] as const],
  ),
]);

const PATTERNS: Record<Token["kind"], string> = {
  annotation: String.raw`(?<=[\w)])(?:!(?:u?int\d*|address|bool|string|bytes\d*)\b(?:\[\])?|~\d+)`,
  number: String.raw`\d[\w.]*(?:[ \t]+(?:${[...UNITS.keys()].join("|")})\b)?`,
  text: String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`,
  prefixed: String.raw`(?:FC|TRU|TR|GV):(?:"[^"]*"|[\w$]*)`,
  word: String.raw`[a-z_$][\w$]*`,
  symbol: String.raw`[=!<>+\-*/]=|&&|\|\||[-+*/<>=()[\],]`,
  invalid: String.raw`["'].*|\S`,
};

const TOKEN = new RegExp(
  Object.entries(PATTERNS)
    .map(([kind, pattern]) => `(?<${kind}>${pattern})`)
    .join("|"),
  "gisu",
);

/** Never fails on unfinished text, so that the editor can colour it. */
export function tokenize(source: string): Token[] {
  if (source.length > LONGEST_EXPRESSION)
    throw new SourceError(`An expression has at most ${LONGEST_EXPRESSION} characters.`);
  return [...source.matchAll(TOKEN)].map(({ 0: text, index, groups = {} }) => ({
    kind: Object.keys(groups).find((kind) => groups[kind] !== undefined) as Token["kind"],
    text,
    from: index,
    to: index + text.length,
  }));
}
