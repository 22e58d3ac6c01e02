import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Address, pad, parseAbi, toHex, zeroHash } from "viem";
import { accounts, artifact, deployRoles, deploySafe, encodeCall, type LocalChain, signers } from "@/sandbox";
import type { Benchmark, Figure } from "./benchmark";
import { check, type Rig, withRig } from "./rig";

const ROUNDS = 10;
const abi = parseAbi(["function grantRole(bytes32, address)"]);

async function deployHundred(chain: LocalChain): Promise<Address[]> {
  const addresses: Address[] = [];
  while (addresses.length < 100) {
    addresses.push(await chain.deploy(artifact("AccessControlSample"), [accounts.deployer]));
    const owner = await deploySafe(chain, { owners: signers, threshold: 2 });
    addresses.push(
      owner,
      await deployRoles(chain, { owner }),
      await chain.deploy(artifact("OwnableSample"), [owner]),
    );
  }
  return addresses;
}

async function measure({ chain, serveWatched }: Rig): Promise<Figure[]> {
  const addresses = await deployHundred(chain);
  const other = await chain.deploy(artifact("AccessControlSample"), [accounts.deployer]);
  async function grant(contract: Address, account: Address, blocksAfter: number): Promise<void> {
    await chain.send(encodeCall(contract, abi, "grantRole", [zeroHash, account]));
    await chain.client.mine({ blocks: blocksAfter });
  }
  await chain.client.mine({ blocks: 1 });
  let alerts = 0;
  const receiver = createServer((_, response) => response.end(`${++alerts}`)).unref();
  await once(receiver.listen(0, "127.0.0.1"), "listening");

  // A round starts by asking for the head. It is held there while the chain moves on.
  const starts: number[] = [];
  let beforeRound: (() => Promise<void> | undefined) | undefined;
  /** The most calls that one of the next rounds makes. */
  async function costliest(rounds: number, prepare?: typeof beforeRound): Promise<number> {
    const first = starts.length;
    beforeRound = prepare;
    while (starts.length <= first + rounds) await sleep(20);
    return Math.max(...starts.slice(first + 1).map((start, index) => start - (starts[first + index] ?? 0)));
  }
  const { requests } = await serveWatched({
    config: {
      contracts: addresses.map((address) => ({ id: `${chain.chainId}:${address}`, label: "Pinned" })),
      alerts: [{ to: "webhook", url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}` }],
    },
    env: { AMBIT_WATCH_SECONDS: "0.2", AMBIT_CONFIRMATIONS_31337: "1" },
    async beforeRelay({ params }, earlier) {
      if (params[0] !== "latest") return;
      starts.push(earlier);
      await beforeRound?.();
    },
  });
  // In the first round, each Safe's queue asks for the head too.
  await costliest(addresses.length / 4 + 2);
  const firstRound = requests.findLastIndex(({ method }) => method === "eth_call") + 1;

  const idle = await costliest(ROUNDS);
  const quiet = await costliest(ROUNDS, () => grant(other, pad(toHex(starts.length), { size: 20 }), 5));
  check(alerts === 0, "no alert while nothing changes");
  const toChange = addresses.slice(0, 1);
  const changed = await costliest(ROUNDS, async () => {
    for (const contract of toChange.splice(0)) await grant(contract, accounts.outsider, 1);
  });
  check(alerts === 1, "one alert for one change");
  receiver.close();

  const baseline = { label: "reading them all", cost: firstRound };
  const figure = (label: string, cost: number): Figure => ({ label, unit: "calls", cost, baseline });
  return [
    { ...figure("100 contracts, no new block", idle), goal: { atMost: 10 } },
    { ...figure("100 contracts, 6 new blocks that touch none", quiet), goal: { atMost: 10 } },
    figure("100 contracts, a role granted in one", changed),
  ];
}

/** JSON-RPC calls in the watcher's costliest interval. A quarter each are Safes, Roles, AccessControl and Ownable. */
export const watchBenchmark: Benchmark = { name: "watch", measure: () => withRig(measure) };
