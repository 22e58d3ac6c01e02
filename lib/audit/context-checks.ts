import type { Address } from "viem";
import { openView } from "@/lib/chain/open-view";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { configuredChainIds } from "@/lib/config/settings";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { bySeverity, type Finding } from "@/lib/model/finding";
import { groupBy } from "@/lib/model/group-by";
import { account, listOf, say } from "@/lib/model/sentence";
import { readSafeInfo } from "@/lib/safe/info";
import { detectSystems, type Reading, readContract, stateOf } from "@/lib/systems/read-contract";
import { safe } from "@/lib/systems/safe";
import { powersIn } from "./powers";

type Seen = Omit<Finding, "contract">;

/** A check that looks past the contract itself. */
interface ContextCheck {
  title: string;
  run(view: ChainView, reading: Reading): Promise<Seen[]>;
}

const MOST_ACCOUNTS = 200;
const OTHER_CHAIN_WAIT_MS = 4_000;

/** An EIP-7702 delegation leaves the account in its key's hands. */
export async function isKey(view: ChainView, address: Address): Promise<boolean> {
  const code = await view.code(address);
  return code === "0x" || code.startsWith("0xef0100");
}

const weakAdmin: ContextCheck = {
  title: `A single key or 1-of-n Safe as admin or upgrader, among the first ${MOST_ACCOUNTS}`,
  async run(view, reading) {
    const admins = groupBy(
      powersIn(reading).filter(
        ({ reach, delay, fact }) => reach === "full" && delay === 0 && fact.system !== "safe",
      ),
      ({ holder }) => holder,
    );
    const seen = [...admins].slice(0, MOST_ACCOUNTS).map(async ([holder, [power]]): Promise<Seen[]> => {
      const [alone, info] = await Promise.all([isKey(view, holder), readSafeInfo(view, holder)]);
      if (!power || !(alone || info?.threshold === 1)) return [];
      const owners = info?.owners.length;
      const weakSafe =
        owners === 1 ? "a Safe with a single owner" : `a Safe that any one of its ${owners} owners can use`;
      const weakness = info ? weakSafe : "a single key";
      return [
        {
          code: "single-key-admin",
          severity: "medium",
          text: say`${power.fact.text}. That is ${weakness}.`,
          evidence: { account: holder },
          remedy: "Move the power to a Safe that needs several signatures, or behind a timelock.",
        },
      ];
    });
    return (await Promise.all(seen)).flat();
  },
};

const pendingHandOver: ContextCheck = {
  title: "A pending hand-over",
  run: async (_, { facts }) =>
    facts.flatMap((fact): Seen[] =>
      fact.kind === "control" && fact.power.startsWith("pending-") && fact.active !== false
        ? [
            {
              code: "pending-handover",
              severity: "low",
              text: say`A hand-over is open: ${fact.text}.`,
              evidence: { power: fact.power, account: fact.account },
              remedy: "Complete it, or withdraw it.",
              ...(fact.power === "pending-owner" && {
                fix: { system: fact.system, action: "cancel-ownership-transfer", values: {} },
              }),
            },
          ]
        : [],
    ),
};

const oddModules: ContextCheck = {
  title: "A v1 or unknown module",
  async run(view, reading) {
    const seen = (stateOf(reading, safe)?.modules ?? []).map(async (module): Promise<Seen[]> => {
      const { found, failures } = await detectSystems(view, module);
      if (failures[0]) throw new AmbitError("unread-module", failures[0].reason, 502);
      const names = found.map(({ system }) => system.name);
      if (names.includes("zodiac-roles") || names.includes("zodiac-delay")) return [];
      const common = {
        evidence: { module },
        fix: { system: "safe", action: "disable-module", values: { module } },
      } as const;
      if (names.includes("zodiac-roles-v1"))
        return [
          {
            ...common,
            code: "v1-module",
            severity: "medium",
            text: say`${account(module)} is a Roles v1 modifier, an old version whose roles still act for the Safe.`,
            remedy: "Remove it if a newer modifier has replaced it.",
          },
        ];
      return [
        {
          ...common,
          code: "unknown-module",
          severity: "high",
          text: say`The module ${account(module)} is of no kind whose limits Ambit can read. Assume that it can do anything with the Safe.`,
          remedy: "Read its code, or remove it.",
        },
      ];
    });
    return (await Promise.all(seen)).flat();
  },
};

function inTime<Answer>(work: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      reject,
      OTHER_CHAIN_WAIT_MS,
      new AmbitError("timeout", "The chain did not answer in time.", 504),
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function signersOn(chainId: number): ContextCheck {
  const { name } = chainInfo(chainId);
  return {
    title: `Signers that differ from today's on ${name}`,
    async run(_, reading) {
      const here = stateOf(reading, safe);
      const there = await inTime(openView(chainId).then((view) => readSafeInfo(view, reading.address)));
      if (!here || !there) return [];
      const [onlyHere, onlyThere] = [
        here.owners.filter((owner) => !there.owners.includes(owner)),
        there.owners.filter((owner) => !here.owners.includes(owner)),
      ];
      const differences = [
        ...onlyHere.map((owner) => say`${account(owner)} signs only here`),
        ...onlyThere.map((owner) => say`${account(owner)} signs only there`),
        ...(here.threshold === there.threshold ? [] : [say`the threshold there is ${there.threshold}`]),
      ];
      if (differences.length === 0) return [];
      const text = say`The Safe at this address on ${name} differs: ${listOf(differences)}.`;
      return [
        {
          code: "signers-differ",
          severity: "medium",
          text,
          evidence: { chainId, onlyHere, onlyThere, threshold: there.threshold },
          remedy: "If they are meant to be one Safe, bring the owners into line.",
        },
      ];
    },
  };
}

type Context = Pick<Reading, "findings" | "checks">;

async function runChecks(checks: ContextCheck[], view: ChainView, reading: Reading): Promise<Context> {
  const results = await Promise.allSettled(checks.map((check) => check.run(view, reading)));
  for (const result of results)
    if (result.status === "rejected" && !isAmbitError(result.reason)) throw result.reason;
  const found = results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  return {
    findings: found.map((seen) => ({ ...seen, contract: reading.address })),
    checks: checks.map(({ title }, index) => ({ title, ran: results[index]?.status === "fulfilled" })),
  };
}

function contextOf(view: ChainView, reading: Reading): Promise<Context> {
  if (stateOf(reading, safe)) {
    const others = configuredChainIds().filter((chainId) => chainId !== view.chainId);
    return runChecks([oddModules, ...others.map(signersOn)], view, reading);
  }
  // These look at this block alone, so their answer keeps.
  const run = (): Promise<Context> => runChecks([weakAdmin, pendingHandOver], view, reading);
  if (reading.gaps.length > 0) return run();
  return sharedRead(view, `context ${reading.address}`, run, ({ findings, checks }) =>
    checks.every(({ ran }) => ran) ? findings.length : undefined,
  );
}

/** `readContract`, with the findings that need other contracts or chains. */
export async function auditContract(view: ChainView, address: Address): Promise<Reading> {
  const reading = await readContract(view, address);
  if (reading.systems.length === 0) return reading;
  const { findings, checks } = await contextOf(view, reading);
  return {
    ...reading,
    findings: [...reading.findings, ...findings].sort(bySeverity),
    checks: [...reading.checks, ...checks],
  };
}
