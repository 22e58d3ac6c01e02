import { ALL_HOLD, type Choice, type Clause } from "@/lib/kernel/details";
import { plural } from "@/lib/model/format";
import { listOf, type Sentence, say } from "@/lib/model/sentence";

/** A line of a difference. One without an `edit` is unchanged, and says where the lines below or beside it are. */
export interface EditedClause extends Clause {
  edit?: "added" | "removed";
  /** The text itself says what was added or removed. */
  isEditInWords?: true;
  children: EditedClause[];
}

const keys = new WeakMap<object, string>();

function keyOf(clause: Clause): string {
  const key = keys.get(clause) ?? `${JSON.stringify(clause.text)}[${clause.children.map(keyOf).sort()}]`;
  keys.set(clause, key);
  return key;
}

/** `items` less one of each of `others`. */
function without<Item>(items: Item[], others: Item[], key: (item: Item) => string): Item[] {
  const spare = others.map(key);
  return items.filter((item) => {
    const at = spare.indexOf(key(item));
    if (at >= 0) spare.splice(at, 1);
    return at < 0;
  });
}

const headOf = ({ choice, text }: Clause): string =>
  JSON.stringify(choice ? [choice.subject, choice.isRuledOut] : text);

/** The things that a clause pins down, one key each. */
function atomsOf(clause: Clause): string[] {
  if (clause.choice) return clause.choice.values.map((value) => headOf(clause) + JSON.stringify(value));
  return clause.children.length > 0 ? clause.children.flatMap(atomsOf) : clause.free ? [] : [headOf(clause)];
}

function overlap(left: Clause, right: Clause): number {
  const atoms = new Set(atomsOf(left));
  return atomsOf(right).filter((atom) => atoms.has(atom)).length;
}

/** For each new clause, the old one that it is an edit of. Those that share the most are paired first. */
function pairUp(old: Clause[], current: Clause[]): Map<Clause, Clause> {
  const candidates = current
    .flatMap((after) =>
      old
        .filter((before) => headOf(before) === headOf(after))
        .map((before) => ({ before, after, shared: overlap(before, after) })),
    )
    .filter(({ after, shared }) => shared > 0 || after.text[0] !== ALL_HOLD)
    .sort((left, right) => right.shared - left.shared);
  const pairs = new Map<Clause, Clause>();
  const taken = new Set<Clause>();
  for (const { before, after } of candidates)
    if (!pairs.has(after) && !taken.has(before)) {
      pairs.set(after, before);
      taken.add(before);
    }
  return pairs;
}

function diffChoices(before: Choice, after: Choice): EditedClause[] {
  const noun = after.isRuledOut ? "ruled-out value" : "value";
  const line = (edit: "added" | "removed", word: string, values: Sentence[]): EditedClause[] =>
    values.length === 0
      ? []
      : [
          {
            edit,
            isEditInWords: true,
            text: say`${plural(values.length, `${word} ${noun}`)} for ${after.subject}: ${listOf(values)}`,
            children: [],
          },
        ];
  const key = (value: Sentence): string => JSON.stringify(value);
  return [
    ...line("removed", "fewer", without(before.values, after.values, key)),
    ...line("added", "more", without(after.values, before.values, key)),
  ];
}

/** Among alternatives, the first value that is pinned tells which one is meant. */
function landmark(before: Clause, after: Clause): EditedClause[] {
  const shared = new Set(before.children.map(keyOf));
  const found = after.children.find((child) => child.choice?.values.length === 1 && shared.has(keyOf(child)));
  return found && after.text[0] === ALL_HOLD ? [found] : [];
}

function diffPair(before: Clause, after: Clause): EditedClause[] {
  if (before.choice && after.choice) return diffChoices(before.choice, after.choice);
  const inside = diffClauses(before.children, after.children, after.isAnyOf);
  return inside.length === 0 ? [] : [{ ...after, children: [...landmark(before, after), ...inside] }];
}

/** Clauses that all hold, restated as a list of one alternative, so that gaining a second one reads as just that. */
function asAlternatives(clauses: Clause[], others: Clause[]): Clause[] {
  const [model] = others;
  if (
    others.length !== 1 ||
    !model?.isAnyOf ||
    clauses.length === 0 ||
    clauses.some(({ isAnyOf }) => isAnyOf)
  )
    return clauses;
  return [{ ...model, children: clauses.length === 1 ? clauses : [{ text: [ALL_HOLD], children: clauses }] }];
}

/** A clause that comes or goes whole. What it leaves free takes one line. */
function whole(clause: Clause): EditedClause {
  const free = clause.text[0] === ALL_HOLD ? clause.children.filter((child) => child.free) : [];
  if (free.length < 2) return { ...clause, children: clause.children.map(whole) };
  const text = say`${listOf(free.map((child) => child.text.slice(0, 1)))} are anything`;
  const pinned = clause.children.filter((child) => !child.free).map(whole);
  return { ...clause, children: [...pinned, { text, free: true, children: [] }] };
}

/** Only what differs between two lists of clauses. Their order does not count. */
export function diffClauses(
  before: Clause[],
  after: Clause[],
  areAlternatives: boolean = false,
): EditedClause[] {
  const [gone, come] = [without(before, after, keyOf), without(after, before, keyOf)];
  const [old, current] = areAlternatives
    ? [gone, come]
    : [asAlternatives(gone, come), asAlternatives(come, gone)];
  const pairs = pairUp(old, current);
  const edited = new Set(pairs.values());
  // “No longer anything” would be false when the whole condition goes, and otherwise the new line says it.
  const isTold = (clause: Clause): boolean => !edited.has(clause) && (areAlternatives || !clause.free);
  return [
    ...old.filter(isTold).map((clause): EditedClause => ({ ...whole(clause), edit: "removed" })),
    ...current.flatMap((clause): EditedClause[] => {
      const earlier = pairs.get(clause);
      return earlier ? diffPair(earlier, clause) : [{ ...whole(clause), edit: "added" }];
    }),
  ];
}
