// Real endpoints, as behaviours for startRpcProxy. Each is written from the sources that it names, and none was
// compared with a running node. The EVM behind all of them is anvil's.
import {
  capsBlockGas,
  keepsStates,
  lacksMethods,
  lagsBy,
  metered,
  prunesReceipts,
  rangeCap,
  refusesFutureBlocks,
  resultCap,
  revertsInError,
  sharesSimulationGas,
  sometimes,
} from "./node-behaviours";
import { type Behaviour, rpcError } from "./rpc-proxy";

const RPC_GAS_CAP = 50_000_000;

/** Hosted endpoints seldom offer tracing, and only anvil has its own methods. */
const standardOnly = lacksMethods(/^(debug|trace|anvil|evm|hardhat|ots)_/);

/** ethereum/go-ethereum: internal/ethapi/simulate.go and eth/filters/. */
const gethRpc = [standardOnly, refusesFutureBlocks, sharesSimulationGas(RPC_GAS_CAP), revertsInError];

/** ethereum/go-ethereum: core/state/database_history.go. */
const geth = (): Behaviour[] => [
  ...gethRpc,
  keepsStates(128, rpcError(-32000, "historical state is not available")),
];

/** paradigmxyz/reth: crates/rpc/rpc-eth-api/src/helpers/call.rs and crates/rpc/rpc/src/eth/filter.rs. */
const reth = (): Behaviour[] => [
  standardOnly,
  refusesFutureBlocks,
  capsBlockGas(RPC_GAS_CAP, rpcError(-38026, "Client adjustable limit reached")),
  rangeCap(100_000, rpcError(-32602, "query exceeds max block range 100000")),
  resultCap(20_000, rpcError(-32602, "query exceeds max results 20000")),
  revertsInError,
];

/** Each takes `keptFrom`, the oldest block that it has if it prunes its history. */
export const NODE_PROFILES = {
  geth,

  /** ethereum/execution-apis: src/eth/filter.yaml, for code 4444. */
  "geth with expired history": (keptFrom: number) => [
    ...geth(),
    prunesReceipts(keptFrom, rpcError(4444, "pruned history unavailable")),
  ],

  reth,

  /** The same filter.rs, before reth's pull request 27002, gives no error for pruned receipts. */
  "pruned reth": (keptFrom: number) => [
    ...reth(),
    prunesReceipts(keptFrom),
    keepsStates(128, rpcError(-32603, "state at block #1 is pruned")),
  ],

  /**
   * NethermindEth/nethermind: src/Nethermind/Nethermind.JsonRpc/IJsonRpcConfig.cs for the limits, and its eth module
   * for the wording. How many states it keeps depends on its pruning settings.
   */
  Nethermind: () => [
    standardOnly,
    resultCap(20_000, rpcError(-32005, "Too many logs requested. Max logs per response is 20000.")),
    keepsStates(64, rpcError(-32002, "No state available for block 0x01")),
    sharesSimulationGas(100_000_000),
    revertsInError,
  ],

  /**
   * erigontech/erigon: the wording of its log filter's errors and of PrunedError. It plays a release that has no
   * eth_simulateV1 (https://github.com/erigontech/erigon/issues/17330), with a short window of state.
   */
  Erigon: () => [
    standardOnly,
    lacksMethods(/^eth_simulateV1$/),
    refusesFutureBlocks,
    rangeCap(1_000, rpcError(-32602, "query block range exceeds server limit, narrow your filter: 1000")),
    resultCap(20_000, rpcError(-32602, "query returns too many logs, narrow your filter: 20000")),
    keepsStates(128, rpcError(-32000, "old data not available due to pruning")),
  ],

  /**
   * A fork of geth. https://github.com/OffchainLabs/nitro/issues/2836 for the 128 states, /issues/1093 for their
   * error, and ponder-sh/ponder packages/utils/src/getLogsRetryHelper.ts for the public endpoint's cap.
   */
  "Arbitrum Nitro": () => [
    ...gethRpc,
    keepsStates(128, rpcError(-32000, "missing trie node 00 (path ) <nil>")),
    resultCap(10_000, rpcError(-32000, "logs matched by query exceeds limit of 10000")),
  ],

  /** https://github.com/ethereum/go-ethereum/issues/24078. Even the calls of one batch reach different backends. */
  "a load balancer with lagging backends": () => [sometimes(3, lagsBy(2)), ...geth()],

  /**
   * Alchemy: https://www.alchemy.com/docs/chains/boba/boba-api-endpoints/eth-get-logs for the range, and wevm/viem
   * src/utils/buildRequest.ts for code 429 inside a batch. The rate is this profile's own, to keep tests short.
   */
  "a metered free plan": () => [
    metered(100, rpcError(429, "Your app has exceeded its compute units per second capacity.")),
    rangeCap(10, rpcError(-32600, "You can make eth_getLogs requests with up to a 10 block range.")),
    ...gethRpc,
  ],
} satisfies Record<string, (keptFrom: number) => Behaviour[]>;
