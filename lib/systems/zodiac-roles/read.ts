import { type Address, type Hex, zeroAddress, zeroHash } from "viem";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import type { Detection } from "@/lib/kernel/system";
import { detectModifier, missingHistory, readModifier } from "../shared/zodiac/modifier";
import { emitsEventsOf, unsupportedVersion } from "../shared/zodiac/supported-version";
import { rolesAbi } from "./abi";
import { MASTERCOPY_VERSIONS } from "./addresses";
import { readDeployments } from "./deployments";
import { replayRoles } from "./replay";
import type { Allowance, RolesState } from "./state";

type Modifier = Getters<typeof rolesAbi>;

export async function detectRoles(view: ChainView, address: Address): Promise<Detection | undefined> {
  const { probe } = gettersOf(view, address, rolesAbi);
  const answers = [
    probe("defaultRoles", [zeroAddress]),
    probe("unwrappers", [zeroHash]),
    probe("allowances", [zeroHash]),
  ];
  const detection = await detectModifier(view, address, answers, MASTERCOPY_VERSIONS, "2.x");
  const isSupported = !detection || (await emitsEventsOf(view, address, rolesAbi, MASTERCOPY_VERSIONS));
  return isSupported ? detection : { ...detection, version: "of an unsupported version" };
}

async function readAllowance(modifier: Modifier, key: Hex): Promise<Allowance> {
  const [refill, maxRefill, period, balance, timestamp] = await modifier.get("allowances", [key]);
  return {
    key,
    balance: String(balance),
    refill: String(refill),
    maxRefill: String(maxRefill),
    period: String(period),
    timestamp: String(timestamp),
  };
}

/** The members and permissions, and the settings whose keys only events tell. */
async function readFromHistory(
  view: ChainView,
  address: Address,
): Promise<
  Pick<RolesState, "defaultRoles" | "unwrappers" | "allowances"> & {
    history: ReturnType<typeof replayRoles>;
    gaps: Gap[];
  }
> {
  const modifier = gettersOf(view, address, rolesAbi);
  const { events, gaps } = await readEvents(view, address, rolesAbi);
  const history = replayRoles(events);
  const [defaultRoles, unwrappers, allowances] = await Promise.all([
    Promise.all(
      [...history.defaultRoleHolders].map(async (member) => [
        member,
        await modifier.get("defaultRoles", [member]),
      ]),
    ),
    Promise.all(
      [...history.unwrapperKeys].map(async ([key, call]) => ({
        ...call,
        adapter: await modifier.get("unwrappers", [key]),
      })),
    ),
    Promise.all([...history.allowanceKeys].map((key) => readAllowance(modifier, key))),
  ]);
  return {
    history,
    gaps,
    defaultRoles: Object.fromEntries(defaultRoles.filter(([, key]) => key !== zeroHash)),
    unwrappers: unwrappers.filter(({ adapter }) => adapter !== zeroAddress),
    allowances,
  };
}

export async function readRoles(
  view: ChainView,
  address: Address,
): Promise<{ state: RolesState; gaps: Gap[] }> {
  if (!(await emitsEventsOf(view, address, rolesAbi, MASTERCOPY_VERSIONS)))
    throw unsupportedVersion("Roles 2.1");
  const [{ history, gaps, ...settings }, wiring, deployments] = await Promise.all([
    readFromHistory(view, address),
    readModifier(view, address),
    readDeployments(view),
  ]);
  const missing = gaps.length > 0 ? gaps : missingHistory(wiring, history);
  return {
    state: {
      ...wiring,
      hasFullHistory: missing.length === 0,
      ...settings,
      roles: history.roles,
      deployments,
    },
    gaps: missing,
  };
}
