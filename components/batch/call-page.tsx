"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import type { AbiFunction } from "viem";
import { useFunctions, useNames } from "@/components/data/use-names";
import { WithDraft } from "@/components/draft/with-draft";
import { ActionBar } from "@/components/inputs/action-bar";
import { CallFields } from "@/components/inputs/call-fields";
import { SenderChoice, useSenders } from "@/components/inputs/sender-choice";
import { rememberAbis, typedFunction } from "@/components/inputs/typed-function";
import { useFormValues } from "@/components/inputs/use-form-values";
import { batchPath } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { NO_SYSTEMS } from "@/components/review/use-batch-preview";
import { withOwnFunctions } from "@/components/storage/own-names";
import { updateDraft } from "@/components/storage/use-draft";
import { Card, CardBody } from "@/components/ui/card";
import { Loading } from "@/components/ui/loading";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import { signatureOf } from "@/lib/abi/signature";
import { readCallForm, toCallForm } from "@/lib/drafts/call-form";
import { addItems, type Draft, type DraftItem, placeItems, replaceItem } from "@/lib/drafts/draft";
import { COMMON_ABI } from "@/lib/inspect/common-abi";
import { addressSchema } from "@/lib/model/schemas";
import { claimsOf } from "@/lib/names/claims";
import { useCallers } from "./use-callers";

interface CallFormProps {
  chainId: number;
  item?: DraftItem;
  draft: Draft;
  /** The contract and function that a link chose. */
  linked: { to?: string; function?: string };
}

function CallForm({ chainId, item, draft, linked, fn }: CallFormProps & { fn?: AbiFunction }): ReactNode {
  const [original, ...following] = item?.calls ?? [];
  const { values, set, forget } = useFormValues(
    original ? toCallForm(original, fn) : { to: linked.to ?? "", function: linked.function ?? "" },
  );
  const [isSubmitted, setSubmitted] = useState(false);
  const [error, setError] = useState<unknown>();
  const form = readCallForm(values);
  const isLinked = values.to === linked.to && values.function === linked.function;
  const callers = useCallers(
    chainId,
    addressSchema.safeParse(values.to).data,
    isLinked ? linked.function : undefined,
  );
  const { authority } = callers;
  const senders = useSenders(draft, authority);
  const sender = senders.chosen?.address;
  const resolved = useNames(chainId, [form.call, authority], undefined, item?.signatures);
  // A file's signature must not become one of the visitor's own names just by being saved again.
  const isClaimed = form.fn && item?.signatures?.includes(signatureOf(form.fn));
  const typedAbi = isClaimed ? {} : typedFunction(chainId, values.to, values.function);
  const names = withOwnFunctions(resolved, { abis: typedAbi });

  function submit(event: FormEvent): void {
    event.preventDefault();
    setSubmitted(true);
    if (!form.call) return;
    const made = { calls: [form.call, ...following], signatures: item?.signatures };
    try {
      updateDraft(chainId, (current) => {
        if (item) return replaceItem(current, item.id, made);
        return sender ? placeItems(current, sender, [made]) : addItems(current, [made]);
      });
      rememberAbis(typedAbi, resolved);
      forget();
      location.assign(batchPath(chainId));
    } catch (failure) {
      setError(failure);
    }
  }

  return (
    <form onSubmit={submit} noValidate className="grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
      <Card title="Call">
        <CardBody>
          <CallFields values={values} onChange={set} form={form} isSubmitted={isSubmitted} names={names} />
        </CardBody>
      </Card>
      <Card title="What this adds to the batch">
        {form.call ? (
          <CallList calls={[form.call]} names={names} systems={NO_SYSTEMS} />
        ) : (
          <CardBody>
            <p className="text-muted">Fill in the form to see its call.</p>
          </CardBody>
        )}
        {authority && (
          <CardBody>
            <SenderChoice
              authority={authority}
              options={senders.options}
              sender={sender}
              onChange={senders.pick}
              draft={draft}
              names={names}
            />
          </CardBody>
        )}
      </Card>
      <ActionBar
        disabled={callers.isLoading || senders.isLoading}
        isEditing={item !== undefined}
        isInvalid={isSubmitted && !form.call}
        saveError={error}
      />
    </form>
  );
}

function WithItsFunction(props: CallFormProps): ReactNode {
  const { chainId, item } = props;
  const call = item?.calls[0];
  const { functions, isLoading } = useFunctions(chainId, call?.to);
  const claimed = Object.values(claimsOf(item?.signatures ?? [], "file")).map(({ fn }) => fn);
  if (isLoading) return <Loading>Looking up the contract's ABI</Loading>;
  return (
    <CallForm
      {...props}
      fn={call && functionsBySelector([...functions, ...COMMON_ABI, ...claimed]).get(selectorOf(call.data))}
    />
  );
}

export function CallPage({
  chainId,
  itemId,
  linked,
}: Pick<CallFormProps, "chainId" | "linked"> & { itemId?: string }): ReactNode {
  return (
    <WithDraft chainId={chainId}>
      {(draft) => (
        <WithItsFunction
          chainId={chainId}
          draft={draft}
          linked={linked}
          item={draft.items.find(({ id }) => id === itemId)}
        />
      )}
    </WithDraft>
  );
}
