import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { AddressInput } from "@/components/inputs/address-input";
import { Button } from "@/components/ui/button";
import type { Names } from "@/lib/names/names";
import type { Scope } from "@/lib/systems/forte/language/scope";
import { RETURN_TYPES } from "@/lib/systems/forte/policy/declare-calls";
import type { Problem } from "@/lib/systems/forte/policy/problem";
import type {
  ForeignCallSource,
  FunctionSource,
  MappedTrackerSource,
  RuleSource,
  TrackerSource,
  ValueSource,
} from "@/lib/systems/forte/policy/source";
import { SCALAR_TYPES, VALUE_TYPES } from "@/lib/systems/forte/policy/types";
import { CodeInput } from "./code-input";
import { bind, Pair, type PartProps, problemsUnder, TextField } from "./parts";

/** By calling function's name. */
type Scopes = { scopes: Map<string, Scope> };

const valueText = (value: ValueSource = ""): string =>
  typeof value === "string" ? value : JSON.stringify(value);

export function FunctionFields(props: PartProps<FunctionSource>): ReactNode {
  return (
    <>
      <Pair>
        <TextField label="Name" {...bind(props, "Name")} />
        <TextField
          label="Signature"
          isCode
          placeholder="transfer(address to, uint256 value)"
          {...bind(props, "FunctionSignature")}
        />
      </Pair>
      <TextField
        label="Encoded values"
        isCode
        placeholder="address to, uint256 value"
        help="What the contract really sends to the engine, in order. Nothing on chain checks this."
        {...bind(props, "EncodedValues")}
      />
    </>
  );
}

export function TrackerFields(props: PartProps<TrackerSource>): ReactNode {
  const { part, change, problems } = props;
  return (
    <div className="grid gap-2 sm:grid-cols-3">
      <TextField label="Name" isCode {...bind(props, "Name")} />
      <TextField label="Type" choices={VALUE_TYPES} {...bind(props, "Type")} />
      <TextField
        label="Initial value"
        help="The policy's page shows the live value. Changing the initial value here overwrites it."
        isCode
        value={valueText(part.InitialValue)}
        onChange={(InitialValue) => change({ InitialValue })}
        problems={problemsUnder(problems, "InitialValue")}
      />
    </div>
  );
}

export function MappedTrackerFields(props: PartProps<MappedTrackerSource>): ReactNode {
  const { part, change, problems } = props;
  const rows = Math.max(part.InitialKeys.length, part.InitialValues.length);
  const keys = Array.from({ length: rows }, (_, row) => part.InitialKeys[row] ?? "");
  const values = keys.map((_, row) => part.InitialValues[row] ?? "");
  const set = (InitialKeys: string[], InitialValues: ValueSource[]): void =>
    change({ InitialKeys, InitialValues });
  return (
    <>
      <div className="grid gap-2 sm:grid-cols-3">
        <TextField label="Name" isCode {...bind(props, "Name")} />
        <TextField label="Key type" choices={SCALAR_TYPES} {...bind(props, "KeyType")} />
        <TextField label="Value type" choices={VALUE_TYPES} {...bind(props, "ValueType")} />
      </div>
      {keys.map((key, row) => (
        <div key={row} className="grid grid-cols-[2fr_1fr_auto] items-start gap-2">
          <TextField
            label={`Key ${row + 1}`}
            isCode
            value={key}
            onChange={(text) => set(keys.with(row, text), values)}
            problems={problemsUnder(problems, `InitialKeys.${row}`)}
          />
          <TextField
            label={`Value ${row + 1}`}
            isCode
            value={valueText(values[row])}
            onChange={(text) => set(keys, values.with(row, text))}
            problems={problemsUnder(problems, `InitialValues.${row}`)}
          />
          <Button
            small
            variant="quiet"
            className="mt-8"
            aria-label={`Remove key ${row + 1}`}
            onClick={() => set(keys.toSpliced(row, 1), values.toSpliced(row, 1))}
          >
            <X aria-hidden className="size-4" />
          </Button>
        </div>
      ))}
      <Button small onClick={() => set([...keys, ""], [...values, ""])}>
        <Plus aria-hidden className="size-3.5" /> Add a key
      </Button>
    </>
  );
}

export function ForeignCallFields({
  scopes,
  names,
  ...props
}: PartProps<ForeignCallSource> & Scopes & { names: Names }): ReactNode {
  const scope = scopes.get(props.part.CallingFunction.trim()) ?? [];
  const { problems: addressProblems, ...address } = bind(props, "Address");
  const keys = bind(props, "MappedTrackerKeyValues");
  return (
    <>
      <Pair>
        <TextField label="Name" isCode {...bind(props, "Name")} />
        <TextField
          label="Calling function"
          choices={[...scopes.keys()]}
          {...bind(props, "CallingFunction")}
        />
      </Pair>
      <AddressInput label="Address" names={names} error={addressProblems[0]?.message} {...address} />
      <Pair>
        <TextField label="Function" isCode placeholder="isDenied(address)" {...bind(props, "Function")} />
        <TextField label="Returns" choices={RETURN_TYPES} {...bind(props, "ReturnType")} />
      </Pair>
      <CodeInput label="Values to pass" kind="names" scope={scope} {...bind(props, "ValuesToPass")} />
      {(keys.value !== "" || scope.some(({ keyType }) => keyType)) && (
        <CodeInput label="Keys of the mapped trackers passed" kind="names" scope={scope} {...keys} />
      )}
    </>
  );
}

/** Effects are edited one to a line, so each error span is offset by the length of the lines before it. */
function acrossLines(effects: string[], problems: Problem[]): Problem[] {
  return problems.map((problem) => {
    const offset = effects
      .slice(0, Number(problem.path))
      .reduce((total, effect) => total + effect.length + 1, 0);
    return {
      ...problem,
      span: problem.span && { from: problem.span.from + offset, to: problem.span.to + offset },
    };
  });
}

export function RuleFields({ scopes, ...props }: PartProps<RuleSource> & Scopes): ReactNode {
  const { part, change, problems } = props;
  const scope = scopes.get(part.CallingFunction.trim()) ?? [];
  const effects = (side: "PositiveEffects" | "NegativeEffects", label: string): ReactNode => (
    <CodeInput
      label={label}
      kind="effects"
      placeholder="Nothing"
      scope={scope}
      value={part[side].join("\n")}
      onChange={(text) => change({ [side]: text === "" ? [] : text.split("\n") })}
      problems={acrossLines(part[side], problemsUnder(problems, side))}
    />
  );
  return (
    <>
      <Pair>
        <TextField label="Name" {...bind(props, "Name")} />
        <TextField
          label="Calling function"
          choices={[...scopes.keys()]}
          {...bind(props, "CallingFunction")}
        />
      </Pair>
      <CodeInput label="Condition" kind="condition" scope={scope} {...bind(props, "Condition")} />
      {effects("PositiveEffects", "When true")}
      {effects("NegativeEffects", "When false")}
      <TextField label="Description" {...bind(props, "Description")} />
    </>
  );
}
