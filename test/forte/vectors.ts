import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeAbiParameters, pad, toHex } from "viem";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { FORTE_VECTORS_DIR } from "../shared";

export const vectors = (FORTE_VECTORS_DIR ? readdirSync(FORTE_VECTORS_DIR) : [])
  .filter((file) => file.endsWith(".json"))
  .map((file) => JSON.parse(readFileSync(join(FORTE_VECTORS_DIR, file), "utf8")));

const distinct = (values) => [...new Set(values)];
const probes = vectors.flatMap((vector) => vector.probes);

/** Puts a relay at each recorded calling contract, and a scripted oracle at each recorded oracle. */
export async function installRecordedContracts(engine) {
  const { client, deploy, send } = engine.chain;
  const place = async (name, addresses) => {
    const bytecode = await client.getCode({ address: await deploy(artifact(name)) });
    for (const address of distinct(addresses)) await client.setCode({ address, bytecode });
  };
  const callers = distinct(probes.map(({ callingContract }) => callingContract));
  await place("CallRelay", callers);
  await place(
    "ScriptedOracle",
    probes.flatMap(({ foreignCalls }) =>
      foreignCalls.filter(({ returned }) => returned !== "0x").map(({ to }) => to),
    ),
  );
  for (const caller of callers)
    await send(engine.through(caller, engine.call("grantCallingContractRole", caller, accounts.deployer)));
}

/** The recorded calls after `createPolicy`, aimed at another id, which is always their first argument. */
export const recordedCalls = ({ calls }, id) =>
  calls.slice(1).map(({ calldata }) => calldata.slice(0, 10) + pad(toHex(id)).slice(2) + calldata.slice(74));

function adminCall(engine, vector, id, { function: name, args }) {
  const aimed = (value) => (Array.isArray(value) ? value.map(aimed) : value === vector.policyId ? id : value);
  return engine.send(name, ...args.map(aimed));
}

async function trackerValue(engine, { Trackers, MappedTrackers }, id, { name, key }) {
  const all = [...Trackers, ...MappedTrackers];
  for (const { trackerIndex, trackerValue } of await engine.read("getAllTrackers", id)) {
    if ((await engine.read("getTrackerMetadata", id, trackerIndex)).trackerName !== name) continue;
    const type = all.find(({ Name }) => Name === name).KeyType;
    if (!type) return trackerValue;
    return engine.read("getMappedTrackerValue", id, trackerIndex, encodeAbiParameters([{ type }], [key]));
  }
}

/** What the vector recorded, in the shape that `replay` gives. */
export const recorded = (vector, id) => ({
  setup: vector.setup.map(({ message }) => message ?? "ok"),
  probes: vector.probes.map(({ outcome, message, panic, events, foreignCalls, trackers }) => ({
    result: outcome === "pass" ? "ok" : panic ? `panic ${panic}` : message,
    events: events.map(({ topics, data }) => ({ topics: topics.with(1, pad(toHex(id))), data })),
    foreignCalls: foreignCalls.map(({ to, data }) => ({ to, data })),
    trackers: trackers.map(({ raw }) => raw),
  })),
});

/** Runs the vector's set-up and probes on a filled policy. */
export async function replay(engine, vector, id) {
  const { client, send } = engine.chain;
  const seen = { setup: [], probes: [] };
  for (const step of vector.setup) seen.setup.push(await adminCall(engine, vector, id, step));
  for (const probe of vector.probes) {
    for (const step of probe.before ?? []) await adminCall(engine, vector, id, step);
    for (const oracle of distinct(probe.foreignCalls.map(({ to }) => to))) {
      const calls = probe.foreignCalls.filter(({ to }) => to === oracle);
      const script = [calls.map(({ data }) => data), calls.map(({ returned }) => returned)];
      await send(encodeCall(oracle, artifact("ScriptedOracle").abi, "script", script));
    }
    // The clock may have to go back, which only evm_setTime allows.
    await client.request({ method: "evm_setTime", params: [Number(probe.timestamp) - 1] });
    await client.setNextBlockTimestamp({ timestamp: BigInt(probe.timestamp) });
    const { result, logs, foreignCalls } = await engine.check(
      probe.callingContract,
      probe.engineArguments,
      probe.from,
    );
    seen.probes.push({
      result,
      events: logs.map(({ topics, data }) => ({ topics, data })),
      foreignCalls,
      trackers: await Promise.all(
        probe.trackers.map((each) => trackerValue(engine, vector.policy, id, each)),
      ),
    });
  }
  return seen;
}
