import type { ReactNode } from "react";
import type { Address } from "viem";
import { AddressInput } from "@/components/inputs/address-input";
import { CallFields } from "@/components/inputs/call-fields";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import type { FormValues } from "@/lib/kernel/action";
import { bytesSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { MULTISEND_SELECTOR } from "@/lib/systems/zodiac-roles/addresses";
import { MOST_FORMS } from "./call-forms";
import type { CheckForm } from "./use-check-form";

interface CallsProps {
  form: CheckForm;
  isSubmitted: boolean;
  multiSends: Address[];
  names: Names;
}

export function CallsCards({ form, isSubmitted, multiSends, names }: CallsProps): ReactNode {
  const { calls, forms, set } = form;
  const isBatch = calls.length > 1;

  function change(place: number, changes: FormValues): void {
    const values = { ...calls[place], ...changes };
    // Pasted multiSend calldata has no target address or operation, so those are filled in.
    const isPastedBatch =
      !values.to && bytesSchema.safeParse(changes.data).data?.startsWith(MULTISEND_SELECTOR);
    set({
      calls: calls.with(
        place,
        isPastedBatch ? { ...values, to: form.multiSend, delegatecall: "true" } : values,
      ),
    });
  }

  return (
    <>
      {forms.map((each, place) => (
        <Card
          key={`${place} of ${calls.length}`}
          title={isBatch ? `Call ${place + 1}` : "Call"}
          actions={
            isBatch && (
              <Button small variant="quiet" onClick={() => set({ calls: calls.toSpliced(place, 1) })}>
                Remove
              </Button>
            )
          }
        >
          <CardBody>
            <CallFields
              values={calls[place] ?? {}}
              onChange={(changes) => change(place, changes)}
              form={each}
              isSubmitted={isSubmitted}
              names={names}
            />
          </CardBody>
        </Card>
      ))}
      {isBatch && (
        <AddressInput
          label="MultiSend contract"
          help="The calls go through it as one delegatecall."
          value={form.multiSend}
          onChange={(multiSend) => set({ multiSend })}
          error={form.errors.multiSend}
          suggest={multiSends}
          names={names}
        />
      )}
      {calls.length < MOST_FORMS && (
        <Button onClick={() => set({ calls: [...calls, {}] })}>Add another call</Button>
      )}
    </>
  );
}
