import { type FormEvent, type ReactNode, useState } from "react";
import { useNames } from "@/components/data/use-names";
import { ActionBar } from "@/components/inputs/action-bar";
import { SenderChoice, useSenders } from "@/components/inputs/sender-choice";
import { rememberAbis, typedFunction } from "@/components/inputs/typed-function";
import { useFormValues } from "@/components/inputs/use-form-values";
import { batchPath } from "@/components/paths";
import { CallList } from "@/components/review/call-view";
import { withOwnFunctions } from "@/components/storage/own-names";
import { updateDraft } from "@/components/storage/use-draft";
import { keepStages } from "@/components/storage/use-stages";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { type Draft, type DraftItem, placeItems } from "@/lib/drafts/draft";
import { type Action, evaluateForm, type FormValues } from "@/lib/kernel/action";
import type { ContractState } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import type { Stage } from "@/lib/model/stage";
import type { SystemName } from "@/lib/model/system-name";
import type { Names } from "@/lib/names/names";
import { itemsOfPlan } from "@/lib/review/divide";
import { findSystem } from "@/lib/systems/registry";
import { FieldInput } from "./field-input";
import { FormLinkButton } from "./form-link-button";
import { RoleFunctionsCard } from "./role-functions";
import { SendNow } from "./send-now";

interface ActionFormProps {
  system: SystemName;
  action: Action<ContractState>;
  /** The contract as the batch so far would leave it. */
  state: ContractState;
  names: Names;
  draft: Draft;
  /** The item being edited, if any. */
  item?: DraftItem;
  initial: FormValues;
  /** The calls were sent straight from the wallet. */
  onSent(sent: Sent): void;
}

export interface Sent {
  count: number;
  of: number;
  nextStage?: Stage;
}

const CALLS_SHOWN = 8;

export function ActionForm({
  system,
  action,
  state,
  names: known,
  draft,
  item,
  initial,
  onSent,
}: ActionFormProps): ReactNode {
  const form = useFormValues(initial);
  const [visited, setVisited] = useState<string[]>([]);
  const [isSubmitted, setSubmitted] = useState(false);
  const [saveError, setSaveError] = useState<unknown>();

  const fields = Object.entries(action.fields(state, form.values));
  const values = Object.fromEntries(
    fields.map(([name, field]) => [name, form.values[name] ?? field.initial ?? ""]),
  );
  const { errors, authority, plan } = evaluateForm(action, state, form.values);
  const shown = plan?.calls.slice(0, CALLS_SHOWN) ?? [];
  const sentences = shown.map(({ to, data }) => findSystem(system)?.explain(to, data));
  const amountTokens = Object.values(action.fields(state, form.values)).map(({ token }) => token);
  const resolved = useNames(
    draft.chainId,
    [
      shown,
      plan?.about,
      plan?.notes,
      sentences,
      authority?.accounts.slice(0, 20),
      draft.sender,
      amountTokens,
    ],
    known,
  );
  const systems = Object.fromEntries([state.address, ...(plan?.created ?? [])].map((at) => [at, [system]]));
  const typedAbi = typedFunction(draft.chainId, values.target, values.function);
  const names = withOwnFunctions(resolved, { abis: typedAbi });
  const senders = useSenders(draft, authority, item?.sender);
  const { chosen } = senders;
  const sender = chosen?.address;
  const nextStage = plan?.nextStage && { ...plan.nextStage, contract: state.address, system };
  const isForOwnKey =
    plan &&
    plan.calls.length > 0 &&
    plan.calls.length <= CALLS_SHOWN &&
    chosen?.kind?.kind === "key" &&
    !item;

  // A modifier's roles are not about its own functions.
  const isRoleGrant = "account" in values && !findSystem(system)?.modifier;
  const granted = isRoleGrant && Object.fromEntries(fields).role?.schema.safeParse(values.role).data;

  function noteSent(count: number): void {
    if (nextStage) keepStages(draft.chainId, [nextStage]);
    if (count === plan?.calls.length) form.forget();
    onSent({ count, of: plan?.calls.length ?? count, nextStage });
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    setSubmitted(true);
    if (!plan || plan.calls.length === 0) return;
    const origin = { contract: state.address, system, action: action.id, values };
    try {
      updateDraft(draft.chainId, (current) =>
        placeItems(current, sender, itemsOfPlan(plan, origin, nextStage), item?.id),
      );
      rememberAbis(typedAbi, resolved);
      form.forget();
      location.assign(batchPath(draft.chainId));
    } catch (error) {
      setSaveError(error);
    }
  }

  return (
    <form onSubmit={submit} noValidate className="grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
      <Card title={action.title} note={action.summary}>
        <CardBody>
          {fields.length === 0 && <p className="text-muted">There is nothing to fill in.</p>}
          {fields.map(([name, field]) => (
            // biome-ignore lint/a11y/noStaticElementInteractions: it only notes that focus has left the field inside
            <div key={name} onBlur={() => values[name] && setVisited((all) => [...all, name])}>
              <FieldInput
                field={field}
                value={values[name] ?? ""}
                onChange={(value) => form.set({ [name]: value })}
                error={
                  isSubmitted || visited.includes(name) || (initial[name] && initial[name] === values[name])
                    ? errors[name]
                    : undefined
                }
                values={{ ...form.values, ...values }}
                state={state}
                names={names}
              />
            </div>
          ))}
        </CardBody>
      </Card>
      <div className="min-w-0 space-y-4 lg:sticky lg:top-4">
        <Card title="What this adds to the batch">
          {plan?.about?.map((sentence) => (
            <p key={JSON.stringify(sentence)} className="border-b px-4 py-3 font-medium">
              <Words sentence={sentence} names={names} />
            </p>
          ))}
          {shown.length > 0 && <CallList calls={shown} names={names} systems={systems} />}
          <CardBody>
            {plan && plan.calls.length > shown.length && (
              <p className="text-muted">
                And {plural(plan.calls.length - shown.length, "more call")}, which the batch page shows.
              </p>
            )}
            {!plan && <p className="text-muted">Fill in the form to see its calls.</p>}
            {plan?.calls.length === 0 && (
              <Notice tone="info" title="Nothing to change">
                The contract already has these settings.
              </Notice>
            )}
            {plan?.notes?.map((note) => (
              <Notice key={JSON.stringify(note)} tone="warn">
                <Words sentence={note} names={names} />
              </Notice>
            ))}
            {authority && (
              <SenderChoice
                authority={authority}
                options={senders.options}
                sender={sender}
                onChange={senders.pick}
                draft={draft}
                names={names}
              />
            )}
            {isForOwnKey && sender && (
              <SendNow sender={sender} calls={plan.calls} names={names} onSent={noteSent} />
            )}
            <FormLinkButton values={values} />
          </CardBody>
        </Card>
        {typeof granted === "string" && (
          <RoleFunctionsCard keeper={state.address} role={granted} names={names} />
        )}
      </div>
      <ActionBar
        isEditing={item !== undefined}
        isInvalid={isSubmitted && !plan}
        saveError={saveError}
        variant={isForOwnKey ? "secondary" : "primary"}
        disabled={senders.isLoading || plan?.calls.length === 0}
      />
    </form>
  );
}
