import {
  type Address,
  concat,
  encodeFunctionData,
  getAddress,
  numberToHex,
  pad,
  toFunctionSelector,
  zeroAddress,
  zeroHash,
} from "viem";
import { beforeAll, expect, test } from "vitest";
import { multiSendAbi, safeAbi } from "@/contracts-abi/safe";
import { timelockAbi } from "@/contracts-abi/timelock";
import { callTo } from "@/lib/model/call";
import { LIMITS } from "@/lib/model/limits";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import {
  accounts,
  deployDelay,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  openZeppelinArtifact,
  roleKey,
  rolesCall,
  SAFE_ADDRESSES,
  ZODIAC_ADDRESSES,
  zodiacArtifact,
} from "@/sandbox";
import { useLocalChain } from "@/test/local-chain";
import { makeDice } from "@/test/roles-cases/dice";
import { unpack } from "./inner-calls";
import { callsOf } from "./transaction";

const local = useLocalChain();
const { multiSend } = SAFE_ADDRESSES["1.4.1"];
const MULTI_SENDS = [multiSend, SAFE_ADDRESSES["1.3.0"].multiSend];
const TARGETS = [1, 2, 3].map((index) => getAddress(pad(numberToHex(0xabc000 + index), { size: 20 })));
const ROLE = roleKey("ALL");
let safe: Address, roles: Address, delay: Address, timelock: Address, plumbing: Set<string>;

beforeAll(async () => {
  const { chain } = local;
  safe = await deploySafe(chain, { owners: [accounts.signer1], threshold: 1 });
  roles = await deployRoles(chain, { owner: safe });
  delay = await deployDelay(chain, { owner: safe });
  timelock = await chain.deploy(openZeppelinArtifact("TimelockController"), [
    0n,
    [safe],
    [safe],
    zeroAddress,
  ]);
  // Each target runs one STOP, so that a call to it shows in a trace.
  for (const address of TARGETS) await chain.client.setCode({ address, bytecode: "0x00" });
  await execAsSafe(chain, safe, [
    ...[roles, delay, accounts.signer1].map((module) => enableModule(safe, module)),
    enableModule(delay, safe),
    rolesCall(roles, "assignRoles", [safe, [ROLE], [true]]),
    ...[...TARGETS, ...MULTI_SENDS, roles, delay, timelock].map((to) =>
      rolesCall(roles, "allowTarget", [ROLE, to, 3]),
    ),
  ]);
  plumbing = new Set([
    safe,
    roles,
    delay,
    timelock,
    ...MULTI_SENDS,
    ...Object.values(ZODIAC_ADDRESSES),
    SAFE_ADDRESSES["1.4.1"].singleton,
  ]);
});

const word = (value) => numberToHex(value, { size: 32 });
const entry = ({ operation, to, data }) =>
  concat([numberToHex(operation, { size: 1 }), to, word(0), word((data.length - 2) / 2), data]).toLowerCase();
const batchOf = (packed, to = multiSend) => ({
  ...callTo(to, encodeFunctionData({ abi: multiSendAbi, args: [packed] })),
  operation: 1,
});
const replaceWord = (data, index, value) =>
  `${data.slice(0, 10 + 64 * index)}${word(value).slice(2)}${data.slice(74 + 64 * index)}`;
const wordAt = (data, index) => BigInt(`0x${data.slice(10 + 64 * index, 74 + 64 * index)}`);

function mutatePacked(dice, packed) {
  return dice.pick([
    () => packed + "00".repeat(1 + dice.below(100)),
    () => packed + entry({ ...callTo(TARGETS[2], "0x"), operation: 1 }).slice(2, 44 + 2 * dice.below(64)),
    () => packed.slice(0, -2 * (1 + dice.below(8))),
    () => `0x0${2 + dice.below(7)}${packed.slice(4)}`,
  ])();
}

/** `offsetAt` is the word that points to the wrapper's first dynamic argument. */
function mutateArguments(dice, data, offsetAt) {
  const offset = wordAt(data, offsetAt);
  const start = 10 + 2 * Number(offset);
  return dice.pick([
    () => data + "01".repeat(1 + dice.below(40)),
    () => data.slice(0, -2),
    // The argument is moved to the end, and the old copy stays behind as a decoy.
    () =>
      replaceWord(data, offsetAt, BigInt(data.length - 10) / 2n) +
      data.slice(start).replaceAll("abc001", "abc003"),
    () => `${replaceWord(data, offsetAt, BigInt(data.length - 10) / 2n + 1n)}00${data.slice(start)}`,
    () => replaceWord(data, 0, wordAt(data, 0) | (1n << 200n)),
  ])();
}

function randomCalls(dice, depth, salts) {
  const leaf = () => ({
    ...callTo(dice.pick(TARGETS), `0x${"ab".repeat(dice.below(40))}`),
    operation: dice.chance(4) ? 1 : 0,
  });
  if (depth === 0) return [leaf()];
  const inner = () => randomCalls(dice, depth - 1, salts);
  const mutated = (call, offsetAt) =>
    dice.chance(12) ? { ...call, data: mutateArguments(dice, call.data, offsetAt) } : call;
  const batch = () => {
    const packed = concat(dice.times(1, 2, inner).flat().map(entry));
    return mutated(batchOf(dice.chance(15) ? mutatePacked(dice, packed) : packed, dice.pick(MULTI_SENDS)), 0);
  };
  const argsOf = ({ to, data, operation }) => [to, 0n, data, operation];
  return dice.pick([
    () => [leaf()],
    () => [batch()],
    () => [batch()],
    () => [mutated(rolesCall(roles, "execTransactionWithRole", [...argsOf(batch()), ROLE, true]), 2)],
    () => {
      const args = argsOf(leaf());
      const call = (name) => encodeCall(delay, zodiacArtifact("delay").abi, name, args);
      return [call("execTransactionFromModule"), mutated(call("executeNextTx"), 2)];
    },
    () => {
      const calls = dice.times(1, 2, leaf);
      const args = [
        calls.map(({ to }) => to),
        calls.map(() => 0n),
        calls.map(({ data }) => data),
        zeroHash,
        word(salts.next++),
      ];
      return [
        encodeCall(timelock, timelockAbi, "scheduleBatch", [...args, 0n]),
        mutated(encodeCall(timelock, timelockAbi, "executeBatch", args), 2),
      ];
    },
  ])();
}

/** The calls that Ambit shows as running now, leaving out those that only enter a queue. */
function shownLeaves(call, depth = 0) {
  if (!plumbing.has(call.to)) return [`${call.operation} ${call.to} ${call.data}`];
  const queues = call.data.startsWith(
    call.to === delay
      ? toFunctionSelector("execTransactionFromModule(address,uint256,bytes,uint8)")
      : toFunctionSelector("scheduleBatch(address[],uint256[],bytes[],bytes32,bytes32,uint256)"),
  );
  return queues ? [] : unpack(call, depth).calls.flatMap((each) => shownLeaves(each, depth + 1));
}

function tracedLeaves(frame) {
  const to = getAddress(frame.to);
  if (!plumbing.has(to))
    return frame.type === "STATICCALL"
      ? []
      : [`${frame.type === "DELEGATECALL" ? 1 : 0} ${to} ${frame.input}`];
  return (frame.calls ?? []).flatMap(tracedLeaves);
}

/** What the real contracts call, or undefined if they refuse. */
async function reallyCalled({ to, data, operation }) {
  const request = encodeCall(safe, safeAbi, "execTransactionFromModule", [to, 0n, data, operation]);
  const trace = await local.chain.client.request({
    method: "debug_traceCall",
    params: [{ from: accounts.signer1, to: safe, data: request.data }, "latest", { tracer: "callTracer" }],
  });
  return trace.output === word(1) ? tracedLeaves(trace) : undefined;
}

const isCritical = (call) =>
  calldataWarnings(safe, callsOf(call, safe)).some(({ severity }) => severity === "critical");

test("for any bytes, what is unpacked is what the real contracts run, or a finding is critical", async () => {
  const seen = { shown: 0, hidden: 0 };
  for (let round = 0; round < 400; round++) {
    const dice = makeDice(`unpack ${round}`);
    const packed = concat(randomCalls(dice, 1 + dice.below(3), { next: 1 }).map(entry));
    const call = batchOf(dice.chance(15) ? mutatePacked(dice, packed) : packed);
    const real = await reallyCalled(call);
    if (!real) continue;
    const warnings = calldataWarnings(safe, callsOf(call, safe));
    const isUnpacked = !warnings.some(({ code }) => code === "not-unpacked");
    const shown = shownLeaves(call);
    if (isUnpacked) expect(shown, `round ${round}`).toEqual(real);
    if (!isUnpacked || real.some((leaf) => leaf.startsWith("1")))
      expect(isCritical(call), `round ${round}`).toBe(true);
    if (isUnpacked) seen.shown++;
    else if (shown.join() !== real.join()) seen.hidden++;
  }
  // The generator must reach both cases, or the property says little.
  expect(seen.shown).toBeGreaterThan(100);
  expect(seen.hidden).toBeGreaterThan(10);
});

test("nesting is followed to the limit, and is critical past it", async () => {
  const nest = (levels) => (levels === 0 ? callTo(TARGETS[0], "0x01") : batchOf(entry(nest(levels - 1))));
  // The outermost MultiSend is the transaction itself.
  const [deepest, tooDeep] = [nest(LIMITS.nestingDepth + 1), nest(LIMITS.nestingDepth + 2)];
  expect(await reallyCalled(tooDeep)).toEqual([`0 ${TARGETS[0]} 0x01`]);
  expect([isCritical(deepest), isCritical(tooDeep)]).toEqual([false, true]);
});

test("a nested call for the zero address, which MultiSend 1.5.0 sends to the Safe, is critical", () => {
  const inner = batchOf(entry(callTo(zeroAddress, "0x01")), "0x218543288004CD07832472D464648173c77D7eB7");
  expect([isCritical(inner), isCritical(batchOf(entry(inner)))]).toEqual([false, true]);
});

test.each([
  ["0xd53cd0aB83D845Ac265BE939c57F53AD838012c9", "signs-message", "high"],
  ["0x6439e7ABD8Bb915A5263094784C5CF561c4172AC", "migrates-safe", "high"],
  [multiSend, "unknown-delegatecall", "critical"],
])("a delegatecall to %s that is no batch gives %s", (to, code, severity) => {
  expect(calldataWarnings(safe, [{ ...callTo(to, "0x12345678"), operation: 1 }])).toMatchObject([
    { code, severity },
  ]);
});
