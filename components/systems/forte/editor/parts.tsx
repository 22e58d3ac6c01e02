import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { MoveButtons } from "@/components/ui/move-buttons";
import { escapeControls } from "@/lib/model/format";
import type { Problem } from "@/lib/systems/forte/policy/problem";

/** What the inputs of one function, tracker, foreign call or rule receive. */
export interface PartProps<Part> {
  part: Part;
  change(fields: Partial<Part>): void;
  /** This part's problems, with paths relative to the part. */
  problems: Problem[];
}

export function problemsUnder(problems: Problem[], path: string): Problem[] {
  return problems
    .filter((problem) => `${problem.path}.`.startsWith(`${path}.`))
    .map((problem) => ({ ...problem, path: problem.path.slice(path.length + 1) }));
}

export function ProblemList({ problems }: { problems: Problem[] }): ReactNode {
  return problems.map(({ path, message, severity }) => (
    <p key={path + message} className={`mt-1 text-xs ${severity === "error" ? "text-bad" : "text-warn"}`}>
      {escapeControls(message)}
    </p>
  ));
}

interface TextFieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  problems?: Problem[];
  help?: string;
  placeholder?: string;
  /** Makes it a list to choose from. */
  choices?: readonly string[];
  isCode?: boolean;
}

export function TextField({
  label,
  value,
  onChange,
  problems = [],
  help,
  placeholder,
  choices,
  isCode,
}: TextFieldProps): ReactNode {
  const error = problems.find(({ severity }) => severity === "error")?.message;
  return (
    <Labelled
      label={label}
      help={problems[0] ? <span className="text-warn">{problems[0].message}</span> : help}
      error={error}
    >
      {(control) =>
        choices ? (
          <select
            {...control}
            value={value}
            onChange={(event) => onChange(event.target.value)}
            className="control"
          >
            {[...new Set([...choices, value])].map((choice) => (
              <option key={choice} value={choice}>
                {escapeControls(choice)}
              </option>
            ))}
          </select>
        ) : (
          <input
            {...control}
            value={value}
            onChange={(event) => onChange(event.target.value)}
            placeholder={placeholder}
            spellCheck={false}
            autoComplete="off"
            className={isCode ? "control hex" : "control"}
          />
        )
      }
    </Labelled>
  );
}

type TextKey<Part> = { [Key in keyof Part]-?: Part[Key] extends string ? Key : never }[keyof Part] & string;

export function bind<Part>(
  { part, change, problems }: PartProps<Part>,
  key: TextKey<Part>,
): Pick<TextFieldProps, "value" | "onChange"> & { problems: Problem[] } {
  return {
    value: part[key] as string,
    onChange: (value) => change({ [key]: value } as Partial<Part>),
    problems: problemsUnder(problems, key),
  };
}

export function Pair({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-2 sm:grid-cols-2">{children}</div>;
}

interface PartListProps<Part> {
  title: string;
  /** In lower case, as in "rule". */
  noun: string;
  note: string;
  parts: Part[];
  onChange(parts: Part[]): void;
  blank: Part;
  /** Their paths start with the part's index in the list. */
  problems: Problem[];
  isOrdered?: boolean;
  /** Without it, a part goes by its position. */
  nameOf?(position: number): string;
  children(props: PartProps<Part>): ReactNode;
}

export function PartList<Part>({
  title,
  noun,
  note,
  parts,
  onChange,
  blank,
  problems,
  isOrdered,
  nameOf,
  children,
}: PartListProps<Part>): ReactNode {
  const moved = (position: number, step: number): Part[] =>
    parts.toSpliced(position, 1).toSpliced(position + step, 0, ...parts.slice(position, position + 1));
  return (
    <section aria-label={title} className="space-y-2 border-t pt-3">
      <div>
        <h3 className="font-semibold">{title}</h3>
        <p className="text-xs text-muted">{note}</p>
      </div>
      {parts.map((part, position) => {
        const name = nameOf?.(position) ?? `${noun} ${position + 1}`;
        const own = problemsUnder(problems, String(position));
        return (
          <fieldset
            key={`${position}/${parts.length}`}
            aria-label={name}
            className="min-w-0 space-y-2 rounded-lg border bg-page p-3"
          >
            <div className="flex items-center">
              <span className="flex-1 text-xs font-medium text-muted first-letter:uppercase">{name}</span>
              {isOrdered && (
                <MoveButtons
                  label={name}
                  position={position}
                  count={parts.length}
                  onMove={(step) => onChange(moved(position, step))}
                />
              )}
              <Button
                small
                variant="quiet"
                aria-label={`Remove ${name}`}
                onClick={() => onChange(parts.toSpliced(position, 1))}
              >
                <X aria-hidden className="size-4" />
              </Button>
            </div>
            {children({
              part,
              change: (fields) => onChange(parts.with(position, { ...part, ...fields })),
              problems: own,
            })}
            <ProblemList problems={own.filter(({ path }) => path === "")} />
          </fieldset>
        );
      })}
      <Button small onClick={() => onChange([...parts, blank])}>
        <Plus aria-hidden className="size-3.5" /> Add a {noun}
      </Button>
    </section>
  );
}
