import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { snapshotQuery } from "@/components/data/queries";
import { openFormWith } from "@/components/inputs/use-form-values";
import { formPath } from "@/components/paths";
import { forgetStage } from "@/components/storage/use-stages";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card, Row, Rows } from "@/components/ui/card";
import { escapeControls } from "@/lib/model/format";
import { distinctStages, type Stage, stageKey } from "@/lib/model/stage";
import { findSystem } from "@/lib/systems/registry";

function StageRow({ chainId, stage, isKept }: { chainId: number; stage: Stage; isKept: boolean }): ReactNode {
  const contract = { chainId, address: stage.contract };
  // Reads the real chain, not a simulated draft: a next stage needs values that only execution fixes.
  const { data, error, isFetching } = useQuery({
    ...snapshotQuery(contract, undefined),
    refetchOnWindowFocus: true,
  });
  const state = data?.systems.find(({ name }) => name === stage.system)?.state;
  const action = findSystem(stage.system)?.actions.find(({ id }) => id === stage.action);
  const progress = state && action?.resume?.(state, stage.values);

  function status(): ReactNode {
    if (typeof progress === "object")
      return (
        <Button
          small
          variant="primary"
          onClick={() =>
            openFormWith(formPath(contract, stage.system, stage.action, { stage: "2" }), progress)
          }
        >
          Continue
        </Button>
      );
    if (isFetching && !data) return <Badge>Checking</Badge>;
    if (error || !progress || data?.gaps.length) return <Badge tone="warn">Could not check</Badge>;
    return progress === "done" ? <Badge tone="info">Done</Badge> : <Badge>Waits for the first stage</Badge>;
  }
  const aside = (
    <>
      {status()}
      {isKept && (
        <Button small variant="quiet" onClick={() => forgetStage(chainId, stage)}>
          Forget
        </Button>
      )}
    </>
  );
  return (
    <Row aside={aside}>
      <bdi>{escapeControls(stage.title)}</bdi>
    </Row>
  );
}

interface NextStagesProps {
  chainId: number;
  stages: Stage[];
  /** The stages stored in this browser, which the visitor can dismiss. */
  kept?: Stage[];
}

export function NextStages({ chainId, stages, kept = [] }: NextStagesProps): ReactNode {
  if (stages.length === 0) return null;
  return (
    <Card
      title="Second stage"
      note="It needs a result of the first transaction, such as a new id, so it is reviewed and signed separately once that has executed."
    >
      <Rows>
        {distinctStages(stages).map((stage) => (
          <StageRow
            key={stageKey(stage)}
            chainId={chainId}
            stage={stage}
            isKept={kept.some((each) => stageKey(each) === stageKey(stage))}
          />
        ))}
      </Rows>
    </Card>
  );
}
