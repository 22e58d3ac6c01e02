import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { AbiParameter, Address } from "viem";
import { Button } from "@/components/ui/button";
import { tokenOfAmount } from "@/lib/abi/amounts";
import { arrayShapeOf, fieldsOf } from "@/lib/abi/parameters";
import { parsedBy } from "@/lib/kernel/fields";
import { escapeControls } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import {
  isCombination,
  kindsFor,
  makeRule,
  parseTypes,
  type Rule,
  type RuleKind,
  withKind,
} from "@/lib/systems/zodiac-roles/editor/rule";
import { useEditing } from "./context";
import { type RuleProps, ValueInputs } from "./value-inputs";
import { KIND_HINTS, KIND_LABELS } from "./wording";

interface EditorProps extends RuleProps {
  /** Set when the rule is about the call as a whole. */
  inputs?: readonly AbiParameter[];
  onRemove?(): void;
}

const CALL_KINDS: RuleKind[] = ["fields", "or", "and", "nor", "custom"];
const EXTRA_KINDS: RuleKind[] = ["callAllowance", "etherAllowance", "custom"];

function AddButton({ label, name, onClick }: { label: string; name: string; onClick(): void }): ReactNode {
  return (
    <Button small aria-label={`${label} for ${name}`} onClick={onClick}>
      <Plus aria-hidden className="size-3.5" /> {label}
    </Button>
  );
}

/** One rule per parameter, then the rules that belong to no parameter. */
function FieldRules({
  rule,
  onChange,
  path,
  name,
  param,
  inputs,
  params,
}: EditorProps & { params: readonly AbiParameter[] }): ReactNode {
  const { ownToken } = useEditing();
  const indexed = rule.parts.map((part, index) => ({ part, index }));
  const positional = indexed.filter(({ part }) => !part.extra);
  const extras = indexed.filter(({ part }) => part.extra);
  const setParts = (parts: Rule[]): void => onChange({ ...rule, parts });

  function setParameter(position: number, next: Rule): void {
    const stored = positional[position];
    const filled = params.map((_, at) =>
      at === position ? next : (positional[at]?.part ?? makeRule("any")),
    );
    setParts(stored ? rule.parts.with(stored.index, next) : [...filled, ...extras.map(({ part }) => part)]);
  }
  function pinnedAddress(position: number): Address | undefined {
    const part = positional[position]?.part;
    const isPinned = part && (part.kind === "equal" || part.kind === "oneOf") && part.values.length === 1;
    return isPinned ? addressSchema.safeParse(part.values[0]).data : undefined;
  }
  const nameOf = (field: AbiParameter, position: number): string => {
    if (param && arrayShapeOf(param)) return `${name}[${position}]`;
    return inputs ? field.name || `parameter ${position + 1}` : `${name}.${field.name || position + 1}`;
  };

  return (
    <>
      {params.map((field, position) => (
        <RuleEditor
          key={position}
          rule={positional[position]?.part ?? makeRule("any")}
          onChange={(next) => setParameter(position, next)}
          path={`${path}.${positional[position]?.index ?? "unset"}`}
          name={nameOf(field, position)}
          param={field}
          token={tokenOfAmount(params, position, pinnedAddress, inputs && ownToken)}
        />
      ))}
      {extras.map(({ part, index }) => (
        <RuleEditor
          key={index}
          rule={part}
          onChange={(next) => setParts(rule.parts.with(index, { ...next, extra: true }))}
          onRemove={() => setParts(rule.parts.toSpliced(index, 1))}
          path={`${path}.${index}`}
          name="each call"
        />
      ))}
      {(inputs || rule.kind === "call") && (
        <AddButton
          label="Limit calls or value"
          name={name}
          onClick={() => setParts([...rule.parts, { ...makeRule("callAllowance"), extra: true }])}
        />
      )}
    </>
  );
}

/** Alternatives for one value, or the items of a list. */
function PartRules({ rule, onChange, path, name, param, inputs, token }: EditorProps): ReactNode {
  const { kind, parts } = rule;
  const element = isCombination(rule) ? undefined : param && arrayShapeOf(param)?.element;
  const isSingle = kind === "every" || kind === "some";
  const nameOf = (index: number): string => (element ? `${name}[${kind === "items" ? index : "i"}]` : name);
  const added = makeRule(inputs ? "fields" : "any");
  return (
    <>
      {parts.map((part, index) => (
        <RuleEditor
          key={`${index}/${parts.length}`}
          rule={part}
          onChange={(next) => onChange({ ...rule, parts: parts.with(index, next) })}
          onRemove={isSingle ? undefined : () => onChange({ ...rule, parts: parts.toSpliced(index, 1) })}
          path={`${path}.${index}`}
          name={nameOf(index)}
          param={element ?? param}
          inputs={inputs}
          token={token}
        />
      ))}
      {!isSingle && (
        <AddButton
          label={element ? "Add an item" : kind === "or" ? "Add an alternative" : "Add a condition"}
          name={name}
          onClick={() => onChange({ ...rule, parts: [...parts, added] })}
        />
      )}
    </>
  );
}

function paramsInside({ rule, param, inputs }: EditorProps): readonly AbiParameter[] | undefined {
  if (rule.kind === "fields") return inputs ?? (param && fieldsOf(param));
  if (rule.kind !== "call" && rule.kind !== "encoded") return undefined;
  return parsedBy(parseTypes).safeParse(rule.values[0] ?? "").data?.params ?? [];
}

export function RuleEditor(props: EditorProps): ReactNode {
  const { rule, onChange, onRemove, path, name, param, inputs } = props;
  const problem = useEditing().problems[path];
  const kinds = inputs ? CALL_KINDS : param ? kindsFor(param) : EXTRA_KINDS;
  const params = paramsInside(props);
  const hasParts = isCombination(rule) || ["every", "some", "subset", "items"].includes(rule.kind);
  return (
    <fieldset aria-label={name} className="min-w-0 space-y-1.5">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        {param ? (
          <span>
            <code className="token font-semibold">{escapeControls(name)}</code>{" "}
            <span className="hex text-xs text-muted">{param.type}</span>
          </span>
        ) : (
          <span className="font-medium first-letter:uppercase">{name}</span>
        )}
        <select
          aria-label={`Condition on ${name}`}
          aria-invalid={problem !== undefined}
          value={rule.kind}
          onChange={(event) => onChange(withKind(rule, event.target.value as RuleKind))}
          className="control min-h-8 w-auto max-w-full py-1"
        >
          {[...new Set([...kinds, rule.kind])].map((kind) => (
            <option key={kind} value={kind}>
              {KIND_LABELS[kind]}
            </option>
          ))}
        </select>
        {onRemove && (
          <Button small variant="quiet" aria-label={`Remove this condition on ${name}`} onClick={onRemove}>
            <X aria-hidden className="size-4" />
          </Button>
        )}
      </div>
      {problem && (
        <p role="alert" className="text-xs text-bad">
          {problem}
        </p>
      )}
      <div className="ml-1 space-y-2.5 border-l-2 pl-2.5 empty:hidden">
        {KIND_HINTS[rule.kind] && <p className="text-xs text-muted">{KIND_HINTS[rule.kind]}</p>}
        <ValueInputs {...props} />
        {params && <FieldRules {...props} params={params} />}
        {hasParts && <PartRules {...props} />}
      </div>
    </fieldset>
  );
}
