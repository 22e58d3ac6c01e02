import type { ReactNode } from "react";
import { size } from "viem";
import { AmountInput } from "@/components/inputs/amount-input";
import type { InputProps } from "@/components/inputs/input-props";
import { Words } from "@/components/text/words";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { amount, say } from "@/lib/model/sentence";
import type { RateField } from "@/lib/systems/frictionless/actions/cash";
import { useCalls } from "./use-calls";

export function RateInput({ field, value, onChange, error, names }: InputProps): ReactNode {
  const { quote, label, help } = field as RateField;
  const asked = useCalls(names.chainId, quote ? [quote.call] : []);
  const [answer] = asked.data ?? [];
  const sold = answer?.ok && size(answer.data) === 32 ? BigInt(answer.data) : undefined;
  return (
    <div className="space-y-2">
      <AmountInput label={label} help={help} value={value} onChange={onChange} error={error} tokens={[]} />
      {quote && sold !== undefined && (
        <Notice tone={sold > 0n ? "info" : "warn"}>
          <Words
            sentence={say`At this rate the contract sells ${amount(sold, quote.token)}, before fees.`}
            names={names}
          />
        </Notice>
      )}
      <ErrorNotice
        title="No quote"
        error={asked.error ?? (answer && sold === undefined && "The contract refuses this rate.")}
      />
    </div>
  );
}
