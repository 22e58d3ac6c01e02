import { type Abi, type AbiEvent, type Address, type Hex, toEventSelector } from "viem";
import { modifierSetupEvents, settingEvents } from "@/contracts-abi/setting-events";
import { describeValue } from "@/lib/abi/describe-value";
import { isShared } from "@/lib/chain/logs/shared-events";
import { notingReads } from "@/lib/chain/open-view";
import { sharedRead } from "@/lib/chain/shared-reads";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readContract } from "@/lib/inspect/read-contract";
import { decodeLoosely } from "@/lib/kernel/loose-events";
import type { Reading } from "@/lib/kernel/reading";
import type { ChainLog } from "@/lib/model/chain-log";
import { code, listOf, type Sentence, say } from "@/lib/model/sentence";
import { SYSTEMS } from "@/lib/systems/registry";

/** Spending an allowance changes no permission, and these events would crowd out the rest. */
const NOISE = toEventSelector("ConsumeAllowance(bytes32,uint128,uint128)");

const topics = new WeakMap<Abi, Hex[]>();

function topicsOf(abi: Abi): Hex[] {
  const own =
    topics.get(abi) ?? abi.flatMap((item) => (item.type === "event" ? [toEventSelector(item)] : []));
  topics.set(abi, own);
  return own;
}

interface ChangeLogs {
  reading: Reading;
  /** How many getters the reading took. */
  calls: number;
  logs: ChainLog[];
  gaps: Gap[];
}

/** A view of a past block with this subject asks in one round what `changeLogs` asked. */
export function historySubject(address: Address): string {
  return `history ${address}`;
}

/** The contract's current reading, and every log at which its facts may have changed. */
export function changeLogs(view: ChainView, address: Address): Promise<ChangeLogs> {
  return sharedRead(
    view,
    `change logs ${address}`,
    () => readChangeLogs(notingReads(view, historySubject(address)), address),
    ({ reading, logs, gaps }) => (gaps.length === 0 ? reading.facts.length + logs.length : undefined),
  );
}

async function readChangeLogs(view: ChainView, address: Address): Promise<ChangeLogs> {
  const asked: Promise<{ logs: ChainLog[]; gaps: Gap[] }>[] = [];
  let calls = 0;
  const watching: ChainView = {
    ...view,
    call(call) {
      calls += 1;
      return view.call(call);
    },
    logs(emitter, events) {
      const history = view.logs(emitter, events);
      asked.push(history);
      return history;
    },
  };
  const reading = await readContract(watching, address);
  // A modifier's set-up event also marks the start of its settings' history.
  const own = SYSTEMS.filter(({ name }) => reading.systems.some((found) => found.name === name));
  const ownTopics = own.flatMap(({ abi }) => topicsOf(abi));
  const setups = topicsOf(modifierSetupEvents).filter((topic) => ownTopics.includes(topic));
  // A system that reads getters may still announce its changes, as Polymath does for KYC.
  const announced = own.flatMap(({ events = [] }) => topicsOf(events)).filter((topic) => isShared([topic]));
  const histories = await Promise.all(
    reading.systems.length === 0
      ? asked
      : [...asked, view.logs(address, [...topicsOf(settingEvents), ...setups, ...announced])],
  );
  const logs = new Map(
    histories.flatMap((history) => history.logs).map((log) => [`${log.blockNumber}/${log.logIndex}`, log]),
  );
  return {
    reading,
    calls,
    logs: [...logs.values()]
      .filter(({ topics }) => topics[0] !== NOISE)
      .sort((left, right) => left.blockNumber - right.blockNumber || left.logIndex - right.logIndex),
    gaps: [...reading.gaps, ...(histories.at(-1)?.gaps ?? [])],
  };
}

let known: Map<Hex, AbiEvent> | undefined;

/** Describes the event itself, for blocks whose state the node no longer has. */
export function describeLog(log: ChainLog): Sentence {
  known ??= new Map(
    [...settingEvents, ...SYSTEMS.flatMap(({ abi }) => abi)].flatMap((item) =>
      item.type === "event" ? [[toEventSelector(item), item] as const] : [],
    ),
  );
  const event = known.get(log.topics[0] ?? "0x");
  if (!event) return say`The event ${code(log.topics[0] ?? "")}`;
  const [args, another] = decodeLoosely(event, log);
  if (!args || another) return [code(event.name)];
  return say`${code(event.name)}: ${listOf(event.inputs.map((input) => say`${input.name ?? ""} ${describeValue(input, args[input.name ?? ""])}`))}`;
}
