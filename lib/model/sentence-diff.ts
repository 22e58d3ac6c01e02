import { diffArrays } from "diff";
import type { Phrase, Sentence } from "./sentence";

/** A stretch of a sentence, which the other version either shares or lacks. */
export interface Stretch {
  text: Sentence;
  differs: boolean;
}

export interface SentenceDiff {
  /** The new sentence, with its long unchanged stretches cut short. */
  now: Stretch[];
  /** What differed in the old one, with a word on each side. */
  was: Stretch[];
  /** Whether `now` leaves anything out. */
  isAbridged: boolean;
}

/** Changes this many words apart or fewer read better as one. */
const NEAR = 2;
/** Past this many edits the two have little in common, and finding it would be slow. */
const MOST_EDITS = 200;
/** A sentence's opening names its subject, so more of it is kept. */
const KEPT = { opening: 14, around: 5, leastCut: 6 };

const split = (text: string): string[] => text.match(/\s*\S+\s*|\s+/g) ?? [];

function wordsOf(sentence: Sentence): Phrase[] {
  return sentence.flatMap((phrase): Phrase[] => {
    if (typeof phrase === "string") return split(phrase);
    return "code" in phrase && phrase.code ? split(phrase.code).map((code) => ({ code })) : [phrase];
  });
}

const isCode = (phrase: Phrase | undefined): phrase is { code: string } =>
  typeof phrase === "object" && "code" in phrase;

function rejoined(words: Phrase[]): Sentence {
  const sentence: Sentence = [];
  for (const word of words) {
    const last = sentence.at(-1);
    if (isCode(last) && isCode(word)) sentence[sentence.length - 1] = { code: last.code + word.code };
    else sentence.push(word);
  }
  return sentence;
}

interface Run {
  before: Phrase[];
  after: Phrase[];
  differs: boolean;
}

function runsOf(before: Phrase[], after: Phrase[]): Run[] {
  const keys = (words: Phrase[]): string[] => words.map((word) => JSON.stringify(word));
  const edits = diffArrays(keys(before), keys(after), { maxEditLength: MOST_EDITS });
  if (!edits) return [{ before, after, differs: true }];
  const runs: Run[] = [];
  const [old, current] = [[...before], [...after]];
  for (const [index, { added, removed, count }] of edits.entries()) {
    const isBridge = index > 0 && index < edits.length - 1 && count <= NEAR;
    const run = {
      before: added ? [] : old.splice(0, count),
      after: removed ? [] : current.splice(0, count),
      differs: added || removed || isBridge,
    };
    const last = runs.at(-1);
    if (last?.differs && run.differs) {
      last.before.push(...run.before);
      last.after.push(...run.after);
    } else runs.push(run);
  }
  return runs;
}

function abridged(words: Phrase[], head: number, tail: number, leastCut: number): Phrase[] {
  if (words.length < head + tail + leastCut) return words;
  return [...words.slice(0, head), " … ", ...words.slice(words.length - tail)];
}

/** Undefined when the two read the same. */
export function diffSentences(before: Sentence, after: Sentence): SentenceDiff | undefined {
  const runs = runsOf(wordsOf(before), wordsOf(after));
  if (!runs.some(({ differs }) => differs)) return undefined;
  const stretches = (
    side: "before" | "after",
    opening: number,
    around: number,
    leastCut: number,
  ): Stretch[] =>
    runs.map((run, at) => {
      const [head, tail] = [at === 0 ? opening : around, at === runs.length - 1 ? 0 : around];
      return {
        text: rejoined(run.differs ? run[side] : abridged(run[side], head, tail, leastCut)),
        differs: run.differs,
      };
    });
  const now = stretches("after", KEPT.opening, KEPT.around, KEPT.leastCut);
  return { now, was: stretches("before", 0, 1, 1), isAbridged: now.some(({ text }) => text.includes(" … ")) };
}
