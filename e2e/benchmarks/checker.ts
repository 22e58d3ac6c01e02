import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Address, erc20Abi, parseAbi } from "viem";
import { openView } from "@/lib/chain/open-view";
import { type Call, DELEGATECALL } from "@/lib/model/call";
import { encodeMultiSend } from "@/lib/safe/multisend";
import { MULTISENDS } from "@/lib/systems/zodiac-roles/addresses";
import { checkCall } from "@/lib/systems/zodiac-roles/check";
import { readRoles } from "@/lib/systems/zodiac-roles/read";
import { accounts, encodeCall, roleKey } from "@/sandbox";
import { outcomeOf, post, tryRequest } from "@/sandbox/deploy/roles-oracle";
import { type DemoChains, startDemoChains } from "@/sandbox/scenarios/deploy";
import { type Benchmark, type Figure, microsecondsPer } from "./benchmark";

const swapAbi = parseAbi(["function exactInputSingle((address,address,uint24,address,uint256,uint256))"]);

function workloads(at: DemoChains["addresses"]): [label: string, expected: string, call: Call][] {
  const approve = (spender: Address): Call => encodeCall(at.usdc, erc20Abi, "approve", [spender, 1n]);
  const swap = encodeCall(at.router, swapAbi, "exactInputSingle", [
    [at.usdc, at.dai, 500, at.treasurySafe, 1n, 0n],
  ]);
  const data = encodeMultiSend(Array(10).fill(approve(at.router)));
  return [
    ["allowed approval", "allowed", approve(at.router)],
    ["denied approval", "OrViolation", approve(accounts.outsider)],
    ["swap denied at its last field", "ParameterLessThanAllowed", swap],
    [
      "allowed batch of 10",
      "allowed",
      { to: MULTISENDS[0] as Address, value: "0", data, operation: DELEGATECALL },
    ],
  ];
}

async function compare({ chain, addresses: at }: DemoChains): Promise<Figure[]> {
  const view = await openView(chain.chainId);
  const { state } = await readRoles(view, at.roles);
  const figures: Figure[] = [];
  for (const [label, expected, call] of workloads(at)) {
    const request = { account: at.managerSafe, role: roleKey("MANAGER"), call };
    const body = JSON.stringify(tryRequest(at.roles, request, view.block.number));
    const verdict = checkCall(state, request);
    const outcomes = [
      verdict.verdict === "denied" ? verdict.status : verdict.verdict,
      outcomeOf(await post(chain.url, body)),
    ];
    if (outcomes.some((outcome) => outcome !== expected))
      throw new Error(`"${label}" should give ${expected}, but the checker and the chain give ${outcomes}.`);
    figures.push({
      label,
      unit: "µs",
      cost: await microsecondsPer(2_000, () => checkCall(state, request)),
      baseline: { label: "eth_call", cost: await microsecondsPer(50, () => post(chain.url, body)) },
      goal: { timesLower: 20 },
    });
  }
  return figures;
}

export const checkerBenchmark: Benchmark = {
  name: "checker",
  async measure() {
    const demo = await startDemoChains();
    const dataDir = mkdtempSync(join(tmpdir(), "ambit-bench-"));
    delete process.env.DATABASE_URL;
    Object.assign(process.env, {
      AMBIT_OFFLINE: "1",
      AMBIT_DATA_DIR: dataDir,
      AMBIT_RPC_31337: demo.chain.url,
    });
    try {
      return await compare(demo);
    } finally {
      await demo.stop();
      rmSync(dataDir, { recursive: true, force: true });
    }
  },
};
