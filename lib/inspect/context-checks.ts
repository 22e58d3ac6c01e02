import type { Address } from "viem";
import { openView } from "@/lib/chain/open-view";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { configuredChainIds } from "@/lib/config/settings";
import type { Reading } from "@/lib/kernel/reading";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { bySeverity, type Finding } from "@/lib/model/finding";
import { groupBy } from "@/lib/model/group-by";
import { account, listOf, say } from "@/lib/model/sentence";
import { readSafeInfo } from "@/lib/safe/info";
import type { ContextCheck } from "./context-check";
import { revokeForms } from "./handover-forms";
import { multisigIn, powersIn, reachIn } from "./powers";
import { detectSystems, readContract } from "./read-contract";
import { SAFE_CHECKS } from "./safe-checks";

type Seen = Omit<Finding, "contract">;

const MOST_ACCOUNTS = 200;
const OTHER_CHAIN_WAIT_MS = 4_000;

/** An account with an EIP-7702 delegation has code, but is still an EOA. */
async function isEoa(view: ChainView, address: Address): Promise<boolean> {
  const code = await view.code(address);
  return code === "0x" || code.startsWith("0xef0100");
}

const weakAdmin: ContextCheck = {
  title: `A single key or 1-of-n Safe as admin or upgrader, among the first ${MOST_ACCOUNTS}`,
  async run(view, reading) {
    const admins = groupBy(
      powersIn(reading).filter(({ reach, delay }) => reach === "full" && delay === 0),
      ({ holder }) => holder,
    );
    const seen = [...admins].slice(0, MOST_ACCOUNTS).map(async ([holder, [power]]): Promise<Seen[]> => {
      const [isOneKey, info] = await Promise.all([isEoa(view, holder), readSafeInfo(view, holder)]);
      if (!power || !(isOneKey || info?.threshold === 1)) return [];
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
  async run(_, reading) {
    const reachOf = reachIn(reading);
    return reading.facts.flatMap((fact): Seen[] =>
      fact.kind === "control" && fact.active !== false && reachOf(fact) === "pending"
        ? [
            {
              code: "pending-handover",
              severity: "low",
              text: say`A hand-over is open: ${fact.text}.`,
              evidence: { power: fact.power, account: fact.account },
              remedy: "Complete it, or withdraw it.",
              fix: revokeForms(reading, [fact])[0],
            },
          ]
        : [],
    );
  },
};

function unknownModule(module: Address): Omit<Seen, "evidence"> {
  return {
    code: "unknown-module",
    severity: "high",
    text: say`The module ${account(module)} is of an unknown kind, so Ambit cannot read its limits. Assume that it can do anything with the Safe.`,
    remedy: "Read its code, or remove it.",
  };
}

const riskyModules: ContextCheck = {
  title: "A v1 or unknown module",
  async run(view, reading) {
    const reachOf = reachIn(reading);
    const seen = (multisigIn(reading)?.modules ?? []).map(async (module): Promise<Seen[]> => {
      const { found, failures } = await detectSystems(view, module);
      if (failures[0]) throw new AmbitError("unread-module", failures[0].reason, 502);
      const known = found.find(({ system }) => system.asModule)?.system.asModule?.(module);
      const enabling = reading.facts.filter((fact) => fact.account === module && reachOf(fact) === "full");
      const [fix] = revokeForms(reading, enabling);
      return (known ?? [unknownModule(module)]).map((warning) => ({ ...warning, evidence: { module }, fix }));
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
      const here = multisigIn(reading);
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
          subject: { chainId },
          remedy: "If they are meant to be the same Safe, give them the same owners and threshold.",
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
  if (multisigIn(reading)) {
    const others = configuredChainIds().filter((chainId) => chainId !== view.chainId);
    return runChecks([riskyModules, ...SAFE_CHECKS, ...others.map(signersOn)], view, reading);
  }
  // These checks read only this block, so the result can be cached by block hash.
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
