import { type Address, type Hex, zeroAddress, zeroHash } from "viem";
import { rolesAbi } from "@/contracts-abi/zodiac-roles";
import { type Getters, gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "../shared/events";
import { readModules } from "../shared/modules";
import { cloneSource } from "../shared/slots";
import type { Detection } from "../system";
import { MASTERCOPY_VERSIONS } from "./addresses";
import { readDeployments } from "./deployments";
import { type RolesHistory, replayRoles } from "./replay";
import type { Allowance, RolesState } from "./state";

type Modifier = Getters<typeof rolesAbi>;

export async function detectRoles(view: ChainView, address: Address): Promise<Detection | undefined> {
  const modifier = gettersOf(view, address, rolesAbi);
  const [mastercopy, ...answers] = await Promise.all([
    cloneSource(view, address),
    modifier.probe("avatar"),
    modifier.probe("defaultRoles", [zeroAddress]),
    modifier.probe("unwrappers", [zeroHash]),
    modifier.probe("allowances", [zeroHash]),
  ]);
  if (answers.includes(undefined)) return undefined;
  return {
    version: (mastercopy && MASTERCOPY_VERSIONS[mastercopy]) ?? "2.x",
    overrides: mastercopy ? ["ownable", "proxy"] : ["ownable"],
  };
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

/** A node can drop logs without an error. Two things that every full history shows give that away. */
function missingHistory(address: Address, history: RolesHistory, modules: Address[]): Gap[] {
  const part = `members and permissions of ${address}`;
  if (!history.sawSetup)
    return [
      {
        part,
        reason:
          "The events that were found do not begin with the modifier's set-up, so earlier ones are missing.",
      },
    ];
  const agrees =
    modules.length === history.modules.size && modules.every((module) => history.modules.has(module));
  return agrees
    ? []
    : [{ part, reason: "The modifier's list of members differs from its events, so some are missing." }];
}

export async function readRoles(
  view: ChainView,
  address: Address,
): Promise<{ state: RolesState; gaps: Gap[] }> {
  const modifier = gettersOf(view, address, rolesAbi);
  const [{ events, gaps }, mastercopy, owner, avatar, target, modules, deployments] = await Promise.all([
    readEvents(view, address, rolesAbi),
    cloneSource(view, address),
    modifier.get("owner"),
    modifier.get("avatar"),
    modifier.get("target"),
    readModules(view, address),
    readDeployments(view),
  ]);
  const history = replayRoles(events);
  const [attached, defaultRoles, unwrappers, allowances] = await Promise.all([
    gettersOf(view, target, rolesAbi).probe("isModuleEnabled", [address]),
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
    state: {
      address,
      now: view.block.timestamp,
      mastercopy,
      owner,
      avatar,
      target,
      attached: attached ?? null,
      modules,
      defaultRoles: Object.fromEntries(defaultRoles.filter(([, key]) => key !== zeroHash)),
      unwrappers: unwrappers.filter(({ adapter }) => adapter !== zeroAddress),
      allowances,
      roles: history.roles,
      deployments,
    },
    gaps: gaps.length > 0 ? gaps : missingHistory(address, history, modules),
  };
}
