import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { type Scope, spelling } from "@/lib/systems/forte/language/scope";
import { LONGEST_EXPRESSION, type Token, tokenize } from "@/lib/systems/forte/language/tokens";
import { GLOBALS } from "@/lib/systems/forte/policy/types";

/** `effects` holds one effect to a line; `names` is a comma list. */
export type CodeKind = "condition" | "effects" | "names";

const KEYWORDS = /^(and|or|not|true|false|revert|emit)$/i;

function classOf({ kind, text }: Token): string | undefined {
  if (kind === "word") return KEYWORDS.test(text) ? "font-semibold" : undefined;
  return {
    prefixed: "text-accent",
    text: "text-good",
    number: "text-warn",
    annotation: "text-muted",
    symbol: undefined,
    invalid: undefined,
  }[kind];
}

function colours(source: string): DecorationSet {
  const tokens = source.length > LONGEST_EXPRESSION ? [] : tokenize(source);
  return Decoration.set(
    tokens.flatMap((token) =>
      classOf(token) ? Decoration.mark({ class: classOf(token) }).range(token.from, token.to) : [],
    ),
  );
}

function optionsFor(kind: CodeKind, scope: Scope, startsLine: boolean): Completion[] {
  const names = scope.map((operand): Completion => {
    const about = operand.prefix === "GV" ? `, ${GLOBALS[operand.index - 1]?.about}` : "";
    return {
      label: spelling(operand),
      detail: `${operand.keyType ? `(${operand.keyType}) ` : ""}${operand.type}${about}`,
    };
  });
  if (kind === "names") return names;
  if (kind === "condition" || !startsLine)
    return [...names, ...["AND", "OR", "NOT", "true", "false"].map((label) => ({ label, boost: -1 }))];
  const updates = names
    .filter(({ label }) => label.startsWith("TR:"))
    .map((name) => ({ ...name, label: name.label.replace("TR:", "TRU:") }));
  return [
    { label: "revert", apply: 'revert("' },
    { label: "emit", apply: 'emit "' },
    ...updates,
    ...names.filter(({ label }) => label.startsWith("FC:")),
  ];
}

function complete(context: CompletionContext, kind: CodeKind, scope: Scope): CompletionResult | null {
  const word = context.matchBefore(/[\w$:]*/);
  if (!word || (word.text === "" && !context.explicit) || /^\d/.test(word.text)) return null;
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, word.from - line.from);
  const isInQuotes = before.length <= LONGEST_EXPRESSION && tokenize(before).at(-1)?.kind === "invalid";
  return isInQuotes
    ? null
    : { from: word.from, options: optionsFor(kind, scope, before.trim() === ""), validFor: /^[\w$:]*$/ };
}

const theme = EditorView.theme({
  "&": { border: "1px solid var(--color-edge)", borderRadius: "6px", background: "var(--color-surface)" },
  "&.cm-focused": { outline: "2px solid var(--color-accent)", outlineOffset: "2px" },
  ".cm-scroller": {
    fontFamily: "var(--font-mono)",
    fontSize: "0.92em",
    fontVariantLigatures: "none",
    lineHeight: "1.6",
  },
  ".cm-content": { padding: "6px 4px", caretColor: "var(--color-ink)" },
  ".cm-placeholder": { color: "var(--color-muted)" },
  ".cm-tooltip": {
    background: "var(--color-surface)",
    border: "1px solid var(--color-edge)",
    borderRadius: "6px",
  },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--color-accent)",
    color: "var(--color-on-accent)",
  },
});

/** `scope` is asked on each completion, since it changes as the policy is edited. */
export function codeExtensions(kind: CodeKind, scope: () => Scope): Extension {
  return [
    theme,
    history(),
    EditorView.lineWrapping,
    EditorView.decorations.compute(["doc"], ({ doc }) => colours(doc.toString())),
    autocompletion({ icons: false, override: [(context) => complete(context, kind, scope())] }),
    // Tab moves on as usual unless a completion is open.
    keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
  ];
}
