import { Download, Upload } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useNames } from "@/components/data/use-names";
import { FileButton } from "@/components/inputs/file-button";
import type { InputProps } from "@/components/inputs/input-props";
import { download } from "@/components/storage/download";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { parsedBy } from "@/lib/kernel/fields";
import { plural } from "@/lib/model/format";
import { editorSource, editorText, NEW_POLICY } from "@/lib/systems/forte/actions/edit";
import { meaningsOf } from "@/lib/systems/forte/plain/quantities";
import { tokenUnder } from "@/lib/systems/forte/plain/stored";
import { compilePolicy } from "@/lib/systems/forte/policy/compile";
import { POLICY_TYPES, type PolicyContent } from "@/lib/systems/forte/policy/content";
import {
  exportPolicy,
  type FunctionSource,
  type PolicySource,
  parsePolicyFile,
} from "@/lib/systems/forte/policy/source";
import { type ForteState, findPolicy } from "@/lib/systems/forte/state";
import { TrialForm } from "../trial/trial-form";
import {
  ForeignCallFields,
  FunctionFields,
  MappedTrackerFields,
  RuleFields,
  TrackerFields,
} from "./part-fields";
import { bind, Pair, PartList, problemsUnder, TextField } from "./parts";
import { RuleMeaning } from "./rule-meaning";

/** Renaming a function also updates the rules and foreign calls that refer to it. */
function withFunctions(source: PolicySource, typed: FunctionSource[]): PolicySource {
  const before = source.CallingFunctions;
  const position =
    typed.length === before.length ? typed.findIndex(({ Name }, at) => Name !== before[at]?.Name) : -1;
  const renamed = typed[position];
  if (!renamed) return { ...source, CallingFunctions: typed };
  // A half-typed name may equal another function's. A trailing space keeps their rules from merging.
  const Name = before.some((other) => other.Name === renamed.Name) ? ` ${renamed.Name}` : renamed.Name;
  const follow = <Part extends { CallingFunction: string }>(part: Part): Part =>
    part.CallingFunction === before[position]?.Name ? { ...part, CallingFunction: Name } : part;
  return {
    ...source,
    CallingFunctions: typed.with(position, { ...renamed, Name }),
    Rules: source.Rules.map(follow),
    ForeignCalls: source.ForeignCalls.map(follow),
  };
}

function Editor({
  value,
  onChange,
  error,
  names,
  state,
  current,
  source,
}: InputProps & { current: PolicyContent; source: PolicySource }): ReactNode {
  const [importError, setImportError] = useState<unknown>();
  const [replaced, setReplaced] = useState<string>();
  const { problems, scopes, ruleIds } = useMemo(() => compilePolicy(source, current), [source, current]);
  const token = tokenUnder(state as ForteState, current.id);
  const meanings = useMemo(() => meaningsOf(source, token?.address), [source, token?.address]);
  const withToken = useNames(names.chainId, [token?.address], names);
  const save = (next: PolicySource): void => onChange(editorText(current.id, next));
  const whole = {
    part: source,
    change: (fields: Partial<PolicySource>) => save({ ...source, ...fields }),
    problems,
  };
  const list = <Key extends "Trackers" | "MappedTrackers" | "ForeignCalls" | "Rules">(
    key: Key,
  ): { parts: PolicySource[Key]; onChange(parts: PolicySource[Key]): void; problems: typeof problems } => ({
    parts: source[key],
    onChange: (parts) => save({ ...source, [key]: parts }),
    problems: problemsUnder(problems, key),
  });
  const CallingFunction = source.CallingFunctions[0]?.Name ?? "";
  const errors = problems.filter(({ severity }) => severity === "error").length;

  function replaceWith(text: string): void {
    setReplaced(value);
    setImportError(undefined);
    onChange(text);
  }

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap gap-1.5">
        <FileButton
          label="Import a policy file"
          accept=".json,application/json"
          onFile={(bytes) => replaceWith(editorText(current.id, parsePolicyFile(bytes)))}
          onError={setImportError}
        >
          <Upload aria-hidden className="size-4" /> Import JSON
        </FileButton>
        <Button onClick={() => download("policy.json", exportPolicy(source))}>
          <Download aria-hidden className="size-4" /> Export JSON
        </Button>
        {value !== "" && (
          <Button variant="quiet" onClick={() => replaceWith("")}>
            {current === NEW_POLICY ? "Start again" : "Back to the stored policy"}
          </Button>
        )}
        {replaced && (
          <Button variant="quiet" onClick={() => replaceWith(replaced)}>
            Undo that
          </Button>
        )}
      </div>
      <ErrorNotice title="The file was not imported, and the editor is unchanged" error={importError} />
      {errors > 0 ? (
        <Notice tone="warn">{plural(errors, "mistake")} marked below.</Notice>
      ) : (
        <ErrorNotice title="Not yet" error={error} />
      )}
      <Pair>
        <TextField label="Policy name" {...bind(whole, "Policy")} />
        <TextField
          label="Policy type"
          choices={POLICY_TYPES}
          help="Closed: only its subscribers may apply it."
          {...bind(whole, "PolicyType")}
        />
      </Pair>
      <TextField label="Policy description" {...bind(whole, "Description")} />
      <PartList
        title="Calling functions"
        noun="calling function"
        note="The contract functions that call the engine to check the policy."
        parts={source.CallingFunctions}
        onChange={(functions) => save(withFunctions(source, functions))}
        problems={problemsUnder(problems, "CallingFunctions")}
        blank={{ Name: "", FunctionSignature: "", EncodedValues: "" }}
      >
        {(props) => <FunctionFields {...props} />}
      </PartList>
      <PartList
        title="Rules"
        noun="rule"
        note={
          'They run in this order, and only a revert blocks a call. Effects go one to a line: revert("why"), emit "text", TRU:total += value, or FC:Name. Amounts are in the smallest unit: write 1000e18 or 1000 ether. Ctrl-Space lists what can be named.'
        }
        isOrdered
        nameOf={(position) => (ruleIds[position] ? `rule ${ruleIds[position]}` : "new rule")}
        blank={{
          Name: "",
          Description: "",
          Condition: "",
          PositiveEffects: [],
          NegativeEffects: [],
          CallingFunction,
        }}
        {...list("Rules")}
      >
        {(props) => (
          <>
            <RuleFields {...props} scopes={scopes} />
            {props.problems.every(({ severity }) => severity !== "error") && (
              <RuleMeaning
                rule={props.part}
                source={source}
                meanings={meanings}
                decimals={token?.decimals}
                names={withToken}
              />
            )}
          </>
        )}
      </PartList>
      <PartList
        title="Foreign calls"
        noun="foreign call"
        note="Calls to other contracts, named in rules as FC:Name."
        blank={{
          Name: "",
          Address: "",
          Function: "",
          ReturnType: "bool",
          ValuesToPass: "",
          MappedTrackerKeyValues: "",
          CallingFunction,
        }}
        {...list("ForeignCalls")}
      >
        {(props) => <ForeignCallFields {...props} scopes={scopes} names={names} />}
      </PartList>
      <PartList
        title="Trackers"
        noun="tracker"
        note="Values that the engine stores, named as TR:name. A tracker that you do not edit keeps its live value."
        blank={{ Name: "", Type: "uint256", InitialValue: "0" }}
        {...list("Trackers")}
      >
        {(props) => <TrackerFields {...props} />}
      </PartList>
      <PartList
        title="Mapped trackers"
        noun="mapped tracker"
        note="A value for each key, named as TR:name(key)."
        blank={{ Name: "", KeyType: "address", ValueType: "uint256", InitialKeys: [], InitialValues: [] }}
        {...list("MappedTrackers")}
      >
        {(props) => <MappedTrackerFields {...props} />}
      </PartList>
      <section aria-label="Try a call" className="space-y-2 border-t pt-3">
        <h3 className="font-semibold">Try a call on this draft</h3>
        <TrialForm
          engine={{ chainId: names.chainId, address: state.address }}
          policyId={current.id}
          functions={source.CallingFunctions}
          contracts={token ? [token.address] : []}
          source={JSON.stringify(source)}
        />
      </section>
    </div>
  );
}

/** The input for a policy's whole content: of the policy that the form names, or of a new one. */
export default function PolicyEditor(props: InputProps): ReactNode {
  const { state, values, value } = props;
  const current = "admin" in values ? NEW_POLICY : findPolicy(state as ForteState, values.policy);
  const opened = useMemo(
    () => current && parsedBy((text) => editorSource(text, current)).safeParse(value),
    [value, current],
  );
  if (!current || !opened) return <p className="text-muted">Choose a policy to see its content.</p>;
  if (opened.success) return <Editor {...props} current={current} source={opened.data} />;
  return (
    <>
      <ErrorNotice title="The saved content cannot be opened" error={opened.error.issues[0]?.message} />
      <Button onClick={() => props.onChange("")}>Start again</Button>
    </>
  );
}
