import { useMemo } from "react";
import { distinctStages, type Stage, stageKey, stagesSchema } from "@/lib/model/stage";
import { readStored, useStoredText, writeStored } from "./stored-text";

const keyOf = (chainId: number): string => `ambit.stages.${chainId}`;

function parse(text: string | null | undefined): Stage[] {
  return text ? stagesSchema.parse(JSON.parse(text).stages) : [];
}

function update(chainId: number, change: (stages: Stage[]) => Stage[]): void {
  writeStored(
    keyOf(chainId),
    JSON.stringify({ version: 1, stages: change(parse(readStored(keyOf(chainId)))) }),
  );
}

/** Call when a batch is proposed or sent, so that its next stages are kept after the draft is cleared. */
export function keepStages(chainId: number, stages: Stage[]): void {
  if (stages.length > 0) update(chainId, (kept) => distinctStages([...kept, ...stages]));
}

export function forgetStage(chainId: number, stage: Stage): void {
  update(chainId, (kept) => kept.filter((each) => stageKey(each) !== stageKey(stage)));
}

export function useKeptStages(chainId: number): Stage[] {
  const text = useStoredText(keyOf(chainId));
  return useMemo(() => {
    try {
      return parse(text);
    } catch {
      // Left as it is: `update` refuses to overwrite what it cannot read.
      return [];
    }
  }, [text]);
}
