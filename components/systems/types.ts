import type { ComponentType, ReactNode } from "react";
import type { Query } from "@/components/ui/paging";
import type { DescribedCall } from "@/lib/batch/describe-call";
import type { ChainView } from "@/lib/chain/view";
import type { Fact } from "@/lib/model/fact";
import type { Names } from "@/lib/names/names";
import type { Reading } from "@/lib/systems/read-contract";
import type { ContractState } from "@/lib/systems/system";

export interface ViewProps<State> {
  state: State;
  reading: Reading;
  view: ChainView;
  /** The segments after the section. */
  path: string[];
  query: Query;
}

/** A system's explorer pages, by the path segment after the address. The overview is under "". */
export type SystemViews<State = ContractState> = Record<
  string,
  (props: ViewProps<State>) => Promise<ReactNode>
>;

/** A view only ever receives the state of the system that it is registered under. */
export function viewsOf<State>(views: SystemViews<State>): SystemViews {
  return views as SystemViews<unknown>;
}

export interface Tab {
  section: string;
  label: string;
  /** Needs the wallet providers, and is left out of a read-only console. */
  admin?: true;
}

/** What a sentence cannot hold. These render on the server and in the browser alike. */
export interface SystemDetails {
  Fact?: ComponentType<{ fact: Fact; names: Names }>;
  Call?: ComponentType<{ described: DescribedCall; names: Names }>;
}
