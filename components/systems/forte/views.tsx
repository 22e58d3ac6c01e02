import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { escapeControls } from "@/lib/model/format";
import { type AnyForteState, isClient, isEngine } from "@/lib/systems/forte/state";
import type { SystemViews, ViewProps } from "../types";
import { clientOverview } from "./client";
import { engineOverview } from "./overview";
import { policyPage } from "./policy-page";

async function overview({ state, ...props }: ViewProps<AnyForteState>): Promise<ReactNode> {
  if (isEngine(state)) return engineOverview({ state, ...props });
  if (isClient(state)) return clientOverview({ state, ...props });
  return (
    <Notice tone="warn" title="This generation of the Forte Rules Engine is not supported">
      It reports{" "}
      {state.unsupportedVersion ? `version ${escapeControls(state.unsupportedVersion)}` : "no version"}. Ambit
      reads version 0.9 only, so it shows none of this engine's policies rather than misread them.
      {state.unsupportedVersion === "v1.0.0" && " Several releases from before 0.4 call themselves v1.0.0."}
    </Notice>
  );
}

export const forteViews: SystemViews<AnyForteState> = {
  "": overview,
  async policies({ state, ...props }) {
    if (isClient(state)) notFound();
    return isEngine(state) && props.path.length > 0
      ? policyPage({ state, ...props })
      : overview({ state, ...props });
  },
};
