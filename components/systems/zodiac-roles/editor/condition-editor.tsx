import { type ReactNode, useEffect } from "react";
import type { AbiFunction, Hex } from "viem";
import { useFunctions, useNames } from "@/components/data/use-names";
import type { InputProps } from "@/components/inputs/input-props";
import { SuggestInput } from "@/components/inputs/suggest-input";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { movesOwnToken } from "@/lib/abi/amounts";
import { functionsBySelector } from "@/lib/abi/selectors";
import { parameterList, parseFunction } from "@/lib/abi/signature";
import { COMMON_ABI } from "@/lib/inspect/common-abi";
import { parsedBy } from "@/lib/kernel/fields";
import { addressSchema, bytesSchema } from "@/lib/model/schemas";
import type { Token } from "@/lib/names/names";
import { referencesIn } from "@/lib/names/references";
import { typedPermission, typedSelector } from "@/lib/systems/zodiac-roles/actions/scope-function";
import { encodeSheet, ROOT_PATH } from "@/lib/systems/zodiac-roles/editor/encode";
import { admitCall, openSheet } from "@/lib/systems/zodiac-roles/editor/open";
import {
  constrainsNothing,
  parseTypes,
  type RuleSheet,
  readSheet,
} from "@/lib/systems/zodiac-roles/editor/rule";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import { EditingContext } from "./context";
import { RuleEditor } from "./rule-editor";

function SheetEditor({
  value,
  onChange,
  error,
  values,
  state: contract,
  names: known,
  selector,
  fn,
}: InputProps & { selector: Hex; fn?: AbiFunction }): ReactNode {
  const state = contract as RolesState;
  const target = addressSchema.safeParse(values.target).data;
  const stored = typedPermission(state, values);
  const edited = parsedBy((text) => readSheet(text, selector)).safeParse(value);
  const opened = openSheet(selector, stored?.conditions ?? null, fn);
  const sheet = edited.data ?? opened;
  const save = (next: RuleSheet): void => onChange(JSON.stringify(next));

  // A function that already allows any arguments was denied for another reason.
  const denied = bytesSchema.safeParse(values.permit).data;
  const isToAdmit = !edited.data && denied?.startsWith(selector) && stored?.conditions !== null;
  const admitted = isToAdmit
    ? parsedBy((data) =>
        JSON.stringify(admitCall(opened, data as Hex, state.avatar, stored !== undefined)),
      ).safeParse(denied)
    : undefined;
  useEffect(() => {
    if (admitted?.data) onChange(admitted.data);
  }, [admitted?.data, onChange]);

  const mentioned = [...referencesIn([target, sheet]).addresses];
  const names = useNames(known.chainId, mentioned, known);
  const inputs = parsedBy(parseTypes).safeParse(sheet.types);
  const hasAbi = fn !== undefined && sheet.types === parameterList(fn.inputs);
  const editing = {
    state,
    names,
    problems: constrainsNothing(sheet.rule) ? {} : encodeSheet(sheet).problems,
    isSubmitted: error !== undefined,
    ownToken: hasAbi && movesOwnToken(fn) ? target : undefined,
    tokens: mentioned
      .map((address) => names.tokens[address])
      .filter((token): token is Token => token !== undefined),
  };
  return (
    <>
      <ErrorNotice
        title="The conditions could not be filled in"
        error={(edited.error ?? admitted?.error)?.issues[0]?.message}
      />
      {denied && edited.data && (
        <Notice tone="info">
          The denied call is allowed with exactly its values. Widen them if it should cover more.
        </Notice>
      )}
      {!hasAbi && (
        <Labelled
          label="Parameter types"
          error={inputs.error?.issues[0]?.message}
          help={
            fn
              ? "The stored condition's layout does not match the ABI, so these parameters are inferred from the condition."
              : "No ABI is known for this selector, so these are a guess. Type the function's signature above if you know it."
          }
        >
          {(control) => (
            <SuggestInput
              control={control}
              value={sheet.types}
              onChange={(types) => save({ ...sheet, types })}
              placeholder="address, uint256"
            />
          )}
        </Labelled>
      )}
      {inputs.data && (
        <EditingContext value={editing}>
          <RuleEditor
            rule={sheet.rule}
            onChange={(rule) => save({ ...sheet, rule })}
            path={ROOT_PATH}
            name="the call"
            inputs={inputs.data.params}
          />
        </EditingContext>
      )}
      {value !== "" && (
        <Button small variant="quiet" onClick={() => onChange("")}>
          {stored && !denied ? "Back to the stored conditions" : "Start again"}
        </Button>
      )}
    </>
  );
}

/** The input for a Roles condition, for the role, target and function that the rest of the form names. */
export function ConditionEditor(props: InputProps): ReactNode {
  const { values, names, field } = props;
  const selector = typedSelector(values);
  const { functions, isLoading } = useFunctions(names.chainId, addressSchema.safeParse(values.target).data);
  const typed = parsedBy(parseFunction).safeParse(values.function ?? "").data?.fn;
  const known =
    selector &&
    (functionsBySelector(functions).get(selector) ?? functionsBySelector(COMMON_ABI).get(selector));
  // A signature typed without parameter names takes them from the known ABI.
  const fn = typed?.inputs.some(({ name }) => name) ? typed : (known ?? typed);
  return (
    <fieldset className="min-w-0 space-y-3 rounded-lg border p-3">
      <legend className="px-1 font-medium">{field.label}</legend>
      {!selector && <p className="text-muted">Choose a function to see its parameters.</p>}
      {selector &&
        (isLoading ? (
          <Loading>Looking up the contract's ABI</Loading>
        ) : (
          <SheetEditor {...props} selector={selector} fn={fn} />
        ))}
    </fieldset>
  );
}
