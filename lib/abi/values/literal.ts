import { LIMITS } from "@/lib/model/limits";
import { quote, valueFault } from "./fault";

/** An item written without quotes. It stays text until its type is known, so no integer is rounded. */
export class Unquoted {
  constructor(readonly text: string) {}
}

export type Literal = string | Unquoted | Literal[] | { [key: string]: Literal };

const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };
const BARE = /[^,:[\](){}"']*/y;
const SPACE = /\s*/y;

/** Reads JSON, and the looser lists that people write: items with single quotes or none, a last comma. */
export function parseLiteral(text: string, place: string): Literal {
  let at = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const match = pattern.exec(text)?.[0] ?? "";
    at += match.length;
    return match;
  }

  function peek(): string {
    take(SPACE);
    return text.charAt(at);
  }

  function expected(what: string): Error {
    const found = at < text.length ? `found ${quote(text.charAt(at))}` : "the text ends";
    return valueFault(place, `expected ${what} at character ${at + 1}, but ${found}`);
  }

  function skip(character: string, what: string): void {
    if (peek() !== character) throw expected(what);
    at++;
  }

  function quoted(mark: string): string {
    const start = ++at;
    while (at < text.length && text[at] !== mark) at += text[at] === "\\" ? 2 : 1;
    if (at >= text.length) throw valueFault(place, `the quote at character ${start} is never closed`);
    const body = text.slice(start, at++);
    const json =
      mark === '"'
        ? body
        : body.replace(/\\.|"/gs, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part));
    try {
      return JSON.parse(`"${json}"`);
    } catch {
      throw valueFault(place, `the text at character ${start} has a line break or a bad \\ escape`);
    }
  }

  function word(): string | Unquoted {
    const first = peek();
    if (first === '"' || first === "'") return quoted(first);
    const bare = take(BARE).trim();
    if (!bare) throw expected("a value");
    return new Unquoted(bare);
  }

  function items(closer: string, readItem: () => void): void {
    at++;
    while (peek() !== closer) {
      readItem();
      if (peek() !== closer) skip(",", `"," or "${closer}"`);
    }
    at++;
  }

  function value(depth: number): Literal {
    const closer = CLOSERS[peek()];
    if (!closer) return word();
    if (depth >= LIMITS.valueDepth)
      throw valueFault(place, `brackets nest more than ${LIMITS.valueDepth} deep`);
    if (closer !== "}") {
      const list: Literal[] = [];
      items(closer, () => list.push(value(depth + 1)));
      return list;
    }
    const fields = new Map<string, Literal>();
    items(closer, () => {
      const name = word();
      const key = name instanceof Unquoted ? name.text : name;
      if (fields.has(key)) throw valueFault(place, `${quote(key)} is given twice`);
      skip(":", '":"');
      fields.set(key, value(depth + 1));
    });
    return Object.fromEntries(fields);
  }

  const result = value(0);
  if (peek()) throw expected("nothing more");
  return result;
}
