import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useNames } from "@/components/data/use-names";
import { AddressInput } from "@/components/inputs/address-input";
import { AmountInput } from "@/components/inputs/amount-input";
import type { InputProps } from "@/components/inputs/input-props";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice } from "@/components/ui/notice";
import { parsedBy } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import {
  editsIn,
  type PairEdit,
  pairId,
  parseBps,
  parseLimit,
  parseRecipient,
  presentEdit,
  presentEdits,
  type SideEdit,
} from "@/lib/systems/frictionless/actions/fee-edits";
import type { FeePart, FrictionlessState } from "@/lib/systems/frictionless/state";
import { direction, rate } from "@/lib/systems/frictionless/words";
import { workedFee } from "./worked-fee";

interface SideProps {
  state: FrictionlessState;
  pair: [Address, Address];
  side: SideEdit;
  isEdited: boolean;
  names: Names;
  onChange(side: SideEdit): void;
}

function Side({ state, pair, side, isEdited, names, onChange }: SideProps): ReactNode {
  const title = say`On ${direction(state.part as FeePart, pair)}`;
  const bps = parsedBy(parseBps).safeParse(side.fee).data;
  const problem = (parse: (text: string) => unknown, text: string): string | undefined =>
    isEdited ? parsedBy<unknown>(parse).safeParse(text).error?.issues[0]?.message : undefined;
  const token = names.tokens[pair[0]];
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 text-muted">
        <Words sentence={title} names={names} />
      </legend>
      <div className="grid gap-3 sm:grid-cols-2">
        <Labelled
          label="Fee"
          error={problem(parseBps, side.fee)}
          help={
            bps !== undefined && (
              <Words sentence={say`${rate(bps)}: ${workedFee(bps, pair[0], names)}`} names={names} />
            )
          }
        >
          {(control) => (
            <input
              {...control}
              value={side.fee}
              onChange={({ target }) => onChange({ ...side, fee: target.value })}
              autoComplete="off"
              className="control tabular-nums"
            />
          )}
        </Labelled>
        {state.fx ? (
          <AmountInput
            label="Absolute limit"
            help="The present one cannot be read."
            value={side.limit}
            onChange={(limit) => onChange({ ...side, limit })}
            error={problem(parseLimit, side.limit)}
            tokens={token ? [token] : []}
          />
        ) : (
          <AddressInput
            label="Recipient"
            value={side.recipient}
            onChange={(recipient) => onChange({ ...side, recipient })}
            error={problem(parseRecipient, side.recipient)}
            suggest={state.participants?.map(({ wallet }) => wallet)}
            names={names}
          />
        )}
      </div>
    </fieldset>
  );
}

function NewPair({
  state,
  names,
  onAdd,
}: {
  state: FrictionlessState;
  names: Names;
  onAdd(tokens: [Address, Address]): void;
}): ReactNode {
  const [typed, setTyped] = useState({ first: "", second: "" });
  const [first, second] = [typed.first, typed.second].map((text) => addressSchema.safeParse(text).data);
  const suggest = state.tokens.map(({ address }) => address);
  return (
    <div className="space-y-2 rounded-lg border border-dashed p-3">
      <div className="grid gap-3 sm:grid-cols-2">
        <AddressInput
          label="Another pair's first token"
          value={typed.first}
          onChange={(text) => setTyped({ ...typed, first: text })}
          suggest={suggest}
          names={names}
        />
        <AddressInput
          label="Its second token"
          value={typed.second}
          onChange={(text) => setTyped({ ...typed, second: text })}
          error={first && first === second ? "A pair needs two different tokens." : undefined}
          suggest={suggest}
          names={names}
        />
      </div>
      <Button
        small
        disabled={!first || !second || first === second}
        onClick={() => {
          if (first && second) onAdd([first, second]);
          setTyped({ first: "", second: "" });
        }}
      >
        Add this pair
      </Button>
    </div>
  );
}

/** Every pair's fees. The form's value holds only the pairs that were touched. */
export function FeesInput({ value, onChange, error, state: given, names: known }: InputProps): ReactNode {
  const state = given as FrictionlessState;
  const edits = new Map((editsIn(value) ?? []).map((edit) => [pairId(edit.tokens), edit]));
  const rows = new Map([
    ...presentEdits(state).map((edit) => [pairId(edit.tokens), edit] as const),
    ...edits,
  ]);
  const names = useNames(
    known.chainId,
    [...edits.values()].map(({ tokens }) => tokens),
    known,
  );

  function store(id: string, edit: PairEdit | undefined): void {
    const next = new Map(edits);
    if (edit) next.set(id, edit);
    else next.delete(id);
    onChange(next.size > 0 ? JSON.stringify([...next.values()]) : "");
  }

  return (
    <div className="space-y-3">
      <p className="text-muted">
        Type basis points, such as 25, or per cent with its sign, such as 0.25%.
        {state.fx && (
          <Words sentence={say` They go to the FX desk, ${account(state.fx.desk)}.`} names={names} />
        )}
        {state.converter?.pairs.length === 0 && " Add a converter pair first."}
      </p>
      {[...rows].map(([id, { tokens, sides }]) => (
        <div key={id} className="space-y-3 rounded-lg border p-3">
          <div className="flex min-h-7 flex-wrap items-center gap-2">
            <p className="mr-auto font-semibold">
              <Words sentence={say`${account(tokens[0])} and ${account(tokens[1])}`} names={names} />
            </p>
            {edits.has(id) && (
              <>
                <Badge tone="info">Edited</Badge>
                <Button small variant="quiet" onClick={() => store(id, undefined)}>
                  Undo
                </Button>
              </>
            )}
          </div>
          {sides.map((side, index) => (
            <Side
              key={index}
              state={state}
              pair={index === 0 ? tokens : [tokens[1], tokens[0]]}
              side={side}
              isEdited={edits.has(id)}
              names={names}
              onChange={(changed) => store(id, { tokens, sides: sides.with(index, changed) })}
            />
          ))}
        </div>
      ))}
      {!state.converter && (
        <NewPair
          state={state}
          names={names}
          onAdd={(tokens) => store(pairId(tokens), rows.get(pairId(tokens)) ?? presentEdit(state, tokens))}
        />
      )}
      <ErrorNotice title="These fees cannot be set" error={error} />
    </div>
  );
}
