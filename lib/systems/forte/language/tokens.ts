import { SourceError, type Span } from "../policy/problem";

export interface Token extends Span {
  /** `invalid` is a character that starts no token, or a text without its closing quote. */
  kind: "number" | "text" | "prefixed" | "word" | "symbol" | "invalid";
  text: string;
}

export const LONGEST_EXPRESSION = 10_000;

const TOKEN =
  /(?<number>\d[\w.]*)|(?<text>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(?<prefixed>(?:FC|TRU|TR|GV):[\w$]*)|(?<word>[a-z_$][\w$]*)|(?<symbol>[=!<>+\-*/]=|&&|\|\||[-+*/<>=()[\],])|(?<invalid>["'].*|\S)/gisu;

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
