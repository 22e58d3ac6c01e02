import type { ReactNode } from "react";
import type { Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import type { Reading } from "@/lib/kernel/reading";
import type { ContractState } from "@/lib/kernel/system";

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

export interface SystemPages {
  views: SystemViews;
  /** Tabs that the system adds to its contract's pages. */
  tabs: Tab[];
}

/** A view only ever receives the state of the system that it is registered under. */
export function pagesOf<State>(views: SystemViews<State>, tabs: Tab[] = []): SystemPages {
  return { views: views as SystemViews<unknown>, tabs };
}

export interface Tab {
  section: string;
  label: string;
  /** Needs the wallet providers, and is left out of a read-only console. */
  admin?: true;
}
