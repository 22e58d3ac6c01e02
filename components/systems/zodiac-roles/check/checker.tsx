import { useQuery } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useRef, useState } from "react";
import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { QueryProvider } from "@/components/data/query-provider";
import { AddressInput } from "@/components/inputs/address-input";
import { Checkbox } from "@/components/inputs/checkbox";
import { SuggestInput } from "@/components/inputs/suggest-input";
import { idOf, type Located } from "@/components/paths";
import { useDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { Labelled } from "@/components/ui/labelled";
import { Loading } from "@/components/ui/loading";
import { ErrorNotice } from "@/components/ui/notice";
import { pendingCallsOf } from "@/lib/drafts/draft";
import { plural } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import type { CheckAnswer } from "@/lib/systems/zodiac-roles/check/request";
import { Answer } from "./answer";
import { CallsCards } from "./calls-cards";
import { linkTo } from "./link";
import { useCheckForm } from "./use-check-form";

interface CheckerProps {
  modifier: Located;
  /** Set when the page shows a past state. */
  block?: number;
  members: Address[];
  roles: { name: string; members: Address[] }[];
  defaultRoles: Record<string, string>;
  multiSends: Address[];
  canEdit: boolean;
  names: Names;
}

function roleHelp({ roles, defaultRoles }: CheckerProps, account: Address | undefined): string {
  if (!account) return "Leave it empty for the account's default role.";
  const held = roles.filter(({ members }) => members.includes(account)).map(({ name }) => name);
  const fallback = defaultRoles[account];
  return `The account holds ${held.join(", ") || "no role"}. ${fallback ? `Left empty, its default role ${fallback} is used.` : "It has no default role."}`;
}

function CheckerForm(props: CheckerProps): ReactNode {
  const { modifier, block, members, roles, multiSends, canEdit, names } = props;
  const form = useCheckForm(names, multiSends);
  const { question, errors, set } = form;
  const [isSubmitted, setSubmitted] = useState(false);
  const [afterDraft, setAfterDraft] = useState(false);
  const answerRef = useRef<HTMLDivElement>(null);
  const { draft } = useDraft(modifier.chainId);
  const pending = canEdit && block === undefined && draft ? pendingCallsOf(draft) : undefined;

  // The result is hidden as soon as the form differs from what was checked.
  const wording = JSON.stringify(question);
  const [asked, setAsked] = useState({ wording, times: 0 });
  const isAsked = question !== undefined && asked.wording === wording;
  const request = { contract: idOf(modifier), ...question, block, draft: afterDraft ? pending : undefined };
  const { data, error } = useQuery({
    queryKey: ["check", request, asked.times],
    queryFn: ({ signal }) => fetchJson<CheckAnswer>("/api/console/check", request, signal),
    enabled: isAsked,
    refetchInterval: ({ state }) => (state.data?.result.gaps.some((gap) => gap.pending) ? 1_000 : false),
    gcTime: 0,
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    setSubmitted(true);
    if (!question) return;
    setAsked({ wording, times: asked.times + 1 });
    history.replaceState(null, "", linkTo(question, block));
    answerRef.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <form onSubmit={submit} noValidate className="grid items-start gap-4 lg:grid-cols-2">
      <div className="min-w-0 space-y-4">
        <Card title="Who is calling">
          <CardBody>
            <AddressInput
              label="Account"
              value={form.account}
              onChange={(account) => set({ account })}
              error={isSubmitted || form.account ? errors.account : undefined}
              suggest={members}
              names={names}
            />
            <Labelled
              label="Role"
              error={errors.role}
              help={roleHelp(props, addressSchema.safeParse(form.account).data)}
            >
              {(control) => (
                <SuggestInput
                  control={control}
                  value={form.role}
                  onChange={(role) => set({ role })}
                  suggestions={roles.map(({ name }) => ({ value: name }))}
                />
              )}
            </Labelled>
          </CardBody>
        </Card>
        <CallsCards form={form} isSubmitted={isSubmitted} multiSends={multiSends} names={names} />
      </div>
      <div ref={answerRef} className="min-w-0 lg:sticky lg:top-4">
        <Card title="Answer" note="Nothing is sent, and no wallet is needed.">
          <CardBody>
            {pending && (
              <Checkbox
                checked={afterDraft}
                onChange={setAfterDraft}
                help={`As if its ${plural(pending.calls.length, "call")} had been executed.`}
              >
                After my current draft
              </Checkbox>
            )}
            <Button type="submit" variant="primary" className="w-full">
              Check
            </Button>
            {isSubmitted && !question && <p className="text-muted">Complete the marked fields first.</p>}
            {isAsked && <ErrorNotice title="The call could not be checked" error={error} />}
            {isAsked && !data && !error && <Loading>Checking</Loading>}
            {isAsked && data && (
              <Answer answer={data} canEdit={canEdit} afterDraft={request.draft !== undefined} />
            )}
          </CardBody>
        </Card>
      </div>
    </form>
  );
}

export function Checker(props: CheckerProps): ReactNode {
  return (
    <QueryProvider>
      <CheckerForm {...props} />
    </QueryProvider>
  );
}
