import type { Placeholder } from "../policy/content";
import { SourceError, type Span } from "../policy/problem";
import { GLOBALS, pTypeOf } from "../policy/types";
import { isLabel, isName, type Prefix, type Reference } from "./syntax";

/** Something that a rule can name. */
export interface Operand {
  prefix: Prefix;
  name: string;
  type: string;
  /** Its position, id or number. */
  index: number;
  /** For a mapped tracker. */
  keyType?: string;
  /** For a foreign call: the calls and trackers whose values it takes. */
  needs?: Operand[];
}

/** What the rules of one calling function can name. */
export type Scope = Operand[];

export const GLOBAL_OPERANDS: Operand[] = GLOBALS.map(({ name, type }, position) => ({
  prefix: "GV",
  name,
  type,
  index: position + 1,
}));

export function spelling({ prefix, name }: Pick<Operand, "prefix" | "name">): string {
  if (!prefix) return name;
  return isLabel(name) && !isName(name) ? `${prefix}:"${name}"` : `${prefix}:${name}`;
}

const KINDS = {
  "": "an encoded value of this calling function",
  FC: "a foreign call of this calling function",
  TR: "a tracker",
  GV: "a global",
};

export function resolve(scope: Scope, { prefix, name, span }: Reference & { span?: Span }): Operand {
  const found = scope.find((operand) => operand.prefix === prefix && operand.name === name);
  if (found) return found;
  const alike = scope.find((operand) => operand.name.toLowerCase() === name.toLowerCase());
  const known = scope.filter((operand) => operand.prefix === prefix).slice(0, 8);
  const hint = alike
    ? `Did you mean ${spelling(alike)}?`
    : known.length > 0
      ? `Known: ${known.map(spelling).join(", ")}.`
      : "None is declared.";
  throw new SourceError(`${spelling({ prefix, name })} is not ${KINDS[prefix]}. ${hint}`, span);
}

export function placeholderOf({ prefix, type, index }: Operand): Placeholder {
  const flags = { "": 0, FC: 1, TR: 2, GV: index * 4 }[prefix];
  return { pType: pTypeOf(type), typeSpecificIndex: String(prefix === "GV" ? 0 : index), flags };
}

/** As the engine reads the flags: a global wins over a foreign call, and that over a tracker. */
export function targetOf({ flags, typeSpecificIndex }: Placeholder): Pick<Operand, "prefix" | "index"> {
  const global = flags >> 2;
  if (global) return { prefix: "GV", index: global };
  return { prefix: flags & 1 ? "FC" : flags & 2 ? "TR" : "", index: Number(typeSpecificIndex) };
}
