import { Words } from "@/components/text/words";
import { describeCall } from "@/lib/batch/describe-call";
import type { Queued } from "@/lib/systems/zodiac-delay/state";
import type { SystemDetails } from "../types";

export const delayDetails: SystemDetails = {
  Fact({ fact, names }) {
    if (fact.kind !== "setting" || !fact.key.startsWith("queued:")) return null;
    const { call } = fact.value as Pick<Queued, "call">;
    return (
      <p className="mt-0.5 ml-1 border-l-2 pl-3">
        {call ? (
          <Words sentence={describeCall(call, names, {}).summary} names={names} />
        ) : (
          "Its call could not be read."
        )}
      </p>
    );
  },
};
