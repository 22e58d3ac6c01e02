import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { useNames } from "@/components/data/use-names";
import { AddressInput } from "@/components/inputs/address-input";
import { AmountInput } from "@/components/inputs/amount-input";
import { Checkbox } from "@/components/inputs/checkbox";
import { SuggestInput } from "@/components/inputs/suggest-input";
import type { Located } from "@/components/paths";
import { useDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice } from "@/components/ui/notice";
import { parseFunction } from "@/lib/abi/signature";
import { parseValue } from "@/lib/abi/values";
import { pendingCallsOf } from "@/lib/drafts/draft";
import { parsedBy } from "@/lib/kernel/fields";
import type { Decimal } from "@/lib/model/call";
import { escapeControls } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { parseEncodedValues } from "@/lib/systems/forte/policy/signatures";
import type { FunctionSource } from "@/lib/systems/forte/policy/source";
import type { Trial } from "@/lib/systems/forte/trial/request";
import { TrialResult } from "./trial-result";

export interface TrialFormProps {
  engine: Located;
  policyId: Decimal;
  functions: FunctionSource[];
  /** Calling contracts to offer, the likeliest first. */
  contracts: Address[];
  /** The editor's policy JSON, simulated in place of the stored policy, on top of the current batch. */
  source?: string;
}

/** Renders no <form>, so that it can be nested in the editor's form. */
export function TrialForm({ engine, policyId, functions, contracts, source }: TrialFormProps): ReactNode {
  const [typed, setTyped] = useState<Record<string, string>>({ ":contract": contracts[0] ?? "" });
  const [isSubmitted, setSubmitted] = useState(false);
  const [isAfterDraft, setAfterDraft] = useState(source !== undefined);
  const { draft } = useDraft(engine.chainId);
  const pending = draft && pendingCallsOf(draft);
  const fn = functions.find(({ Name }) => Name === typed[":function"]) ?? functions[0];
  const params = parsedBy(parseEncodedValues).safeParse(fn?.EncodedValues ?? "").data ?? [];
  const contract = addressSchema.safeParse(typed[":contract"]).data;
  const names = useNames(engine.chainId, [contracts, contract]);
  const token = contract && names.tokens[contract];

  const problemOf = (name: string, type: string): string | undefined =>
    parsedBy(() => parseValue({ type }, typed[name] ?? "", "Not valid")).safeParse("").error?.issues[0]
      ?.message;
  const bind = (
    name: string,
    type: string,
  ): { value: string; onChange(value: string): void; error?: string } => ({
    value: typed[name] ?? "",
    onChange: (value) => setTyped((now) => ({ ...now, [name]: value })),
    error: isSubmitted ? problemOf(name, type) : undefined,
  });

  const request = JSON.stringify({
    chainId: engine.chainId,
    engine: engine.address,
    policyId,
    source,
    draft: isAfterDraft ? pending : undefined,
    selector: parsedBy(parseFunction).safeParse(fn?.FunctionSignature ?? "").data?.selector,
    values: params.map(({ name }) => typed[name] ?? ""),
    contract: typed[":contract"],
    from: typed[":from"],
  });
  const trying = useMutation({
    mutationFn: (body: string) => fetchJson<Trial>("/api/console/forte-trial", JSON.parse(body)),
  });
  const isCurrent = trying.variables === request;
  function submit(): void {
    setSubmitted(true);
    const inputs = [{ name: ":contract", type: "address" }, { name: ":from", type: "address" }, ...params];
    if (inputs.every(({ name, type }) => !problemOf(name, type))) trying.mutate(request);
  }

  if (!fn) return <p className="text-muted">The policy has no calling function to try.</p>;
  return (
    <div className="space-y-3">
      <div className="grid gap-3 sm:grid-cols-2">
        <AddressInput
          label="Calling contract"
          names={names}
          suggest={contracts}
          {...bind(":contract", "address")}
        />
        <AddressInput label="Called by" names={names} {...bind(":from", "address")} />
      </div>
      <Labelled label="Function to try">
        {(control) => (
          <select
            {...control}
            value={fn.Name}
            onChange={({ target: { value } }) => setTyped((now) => ({ ...now, ":function": value }))}
            className="control"
          >
            {functions.map(({ Name }) => (
              <option key={Name} value={Name}>
                {escapeControls(Name)}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <div className="grid gap-3 sm:grid-cols-2">
        {params.map(({ name, type }) => {
          if (type === "address")
            return <AddressInput key={name} label={name} names={names} {...bind(name, type)} />;
          if (type === "uint256")
            return (
              <AmountInput
                key={name}
                label={name}
                tokens={token ? [token] : []}
                preferToken={/value|amount|balance/i.test(name)}
                {...bind(name, type)}
              />
            );
          const { error, ...input } = bind(name, type);
          return (
            <Labelled key={name} label={name} error={error}>
              {(control) => <SuggestInput control={control} placeholder={type} {...input} />}
            </Labelled>
          );
        })}
      </div>
      {pending && source === undefined && (
        <Checkbox checked={isAfterDraft} onChange={setAfterDraft}>
          After my current batch
        </Checkbox>
      )}
      <Button
        variant={source === undefined ? "primary" : "secondary"}
        disabled={trying.isPending}
        onClick={submit}
      >
        {trying.isPending ? "Trying" : "Try the call"}
      </Button>
      {isCurrent && <ErrorNotice title="The call could not be tried" error={trying.error} />}
      {isCurrent && trying.data && <TrialResult trial={trying.data} />}
    </div>
  );
}
