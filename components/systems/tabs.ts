import type { SystemName } from "@/lib/model/system-name";
import type { Tab } from "./types";

/** Tabs that a system adds to its contract's pages. */
export const SYSTEM_TABS: Partial<Record<SystemName, Tab[]>> = {
  safe: [{ section: "queue", label: "Queue", admin: true }],
  "zodiac-roles": [
    { section: "permissions", label: "All permissions" },
    { section: "check", label: "Check a call" },
  ],
};
