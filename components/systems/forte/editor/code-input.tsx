import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, placeholder as placeholderText } from "@codemirror/view";
import { type ReactNode, useEffect, useEffectEvent, useId, useRef } from "react";
import type { Scope } from "@/lib/systems/forte/language/scope";
import type { Problem } from "@/lib/systems/forte/policy/problem";
import { type CodeKind, codeExtensions } from "./code-extensions";
import { ProblemList } from "./parts";

interface CodeInputProps {
  label: string;
  kind: CodeKind;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
  scope: Scope;
  /** With spans counted from the start of `value`. */
  problems: Problem[];
}

const fromOutside = Annotation.define<boolean>();

export function CodeInput({
  label,
  kind,
  placeholder = "",
  value,
  onChange,
  scope,
  problems,
}: CodeInputProps): ReactNode {
  const id = useId();
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  /** Values passed to `onChange` that React may not have rendered yet. */
  const reported = useRef<string[]>([]);
  const report = useEffectEvent(onChange);
  const currentScope = useEffectEvent(() => scope);

  useEffect(() => {
    const view = new EditorView({
      parent: host.current ?? undefined,
      extensions: [
        codeExtensions(kind, () => currentScope()),
        placeholderText(placeholder),
        EditorView.contentAttributes.of({
          "aria-labelledby": id,
          "aria-describedby": `${id}-problems`,
          tabindex: "0",
        }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
          reported.current.push(state.doc.toString());
          report(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [kind, placeholder, id]);

  useEffect(() => {
    const view = editor.current;
    if (!view) return;
    const echo = reported.current.lastIndexOf(value);
    reported.current = echo < 0 ? [] : reported.current.slice(echo + 1);
    // A delayed render of an earlier value must not undo what has been typed since.
    if (reported.current.length > 0) return;
    if (view.state.doc.toString() !== value)
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: value },
        annotations: fromOutside.of(true),
      });
    const end = view.state.doc.length;
    const diagnostics = problems.flatMap(({ span, severity, message }): Diagnostic[] =>
      span ? [{ from: Math.min(span.from, end), to: Math.min(span.to, end), severity, message }] : [],
    );
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [value, problems]);

  return (
    <div className="min-w-0">
      <p id={id} className="mb-1 font-medium">
        {label}
      </p>
      <div ref={host} />
      <div id={`${id}-problems`}>
        <ProblemList problems={problems} />
      </div>
    </div>
  );
}
