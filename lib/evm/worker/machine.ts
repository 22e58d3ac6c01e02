import { createCustomCommon, Hardfork, Mainnet, type StateManagerInterface } from "@ethereumjs/common";
import { createEVM, type EVM, type EVMRunCallOpts, type ExecResult, paramsEVM } from "@ethereumjs/evm";
import { createAddressFromString } from "@ethereumjs/util";
import type { Address } from "viem";
import { EVM_LIMITS } from "../limits";
import type { Environment, EvmCall, EvmResult, EvmTransaction, Overlay } from "../types";
import { lower, toWord } from "../words";
import { addressOf, bytesOf, checksummed, hexOf, keccak } from "./bytes";
import { LazyState } from "./lazy-state";
import { type Observer, observedOpcodes, type RunState } from "./observer";
import type { Session } from "./session";

const BASE_GAS = 21_000;

type JumpAnalysis = { _getValidJumpDestinations(code: Uint8Array): unknown };
const analyses = new WeakMap<object, WeakMap<Uint8Array, unknown>>();
let isAnalysisCached = false;

/** ethereumjs analyses a contract's whole code again in every call. It exports no interpreter, so one is taken from a run. */
function cacheJumpAnalysis({ interpreter }: RunState): void {
  isAnalysisCached = true;
  const prototype: JumpAnalysis = Object.getPrototypeOf(interpreter);
  const analyse = prototype._getValidJumpDestinations;
  prototype._getValidJumpDestinations = function (this: { _evm: object }, code: Uint8Array): unknown {
    // An analysis holds the opcode handlers of the EVM that made it.
    const own = analyses.get(this._evm) ?? new WeakMap();
    analyses.set(this._evm, own);
    if (!own.has(code)) own.set(code, analyse.call(this, code));
    return own.get(code);
  };
}

function blockOf(environment: Environment): EVMRunCallOpts["block"] {
  return {
    header: {
      number: environment.number,
      timestamp: environment.timestamp,
      coinbase: createAddressFromString(addressOf(environment.coinbase)),
      difficulty: 0n,
      prevRandao: bytesOf(toWord(environment.prevRandao)),
      gasLimit: environment.gasLimit,
      baseFeePerGas: environment.baseFee,
      slotNumber: 0n,
      getBlobGasPrice: () => 1n,
    },
  };
}

/** An EVM with Ethereum's current rules. It runs one call at a time, and charges nobody for gas. */
export class Machine {
  private constructor(
    private readonly evm: EVM,
    readonly state: LazyState,
  ) {}

  static async create(session: Session, observe: (state: LazyState) => Observer[]): Promise<Machine> {
    const common = createCustomCommon({ chainId: session.chainId }, Mainnet, {
      hardfork: Hardfork.Osaka,
      params: paramsEVM,
      customCrypto: { keccak256: keccak },
    });
    // Every step asks several times, and the library searches a list.
    const eips = new Set(
      Array.from({ length: 10_000 }, (_, eip) => eip).filter((eip) => common.isActivatedEIP(eip)),
    );
    common.isActivatedEIP = (eip) => eips.has(eip);
    const state = new LazyState(session);
    const countJump = (run: RunState): void => {
      if (!isAnalysisCached) cacheJumpAnalysis(run);
      session.count("jumps");
    };
    const observers = [{ before: { JUMPDEST: countJump } }, ...observe(state)];
    const blockchain = {
      async getBlock(number: number): Promise<{ hash(): Uint8Array }> {
        const hash = await session.blockHash(number);
        return { hash: () => bytesOf(hash) };
      },
      putBlock: async () => undefined,
      shallowCopy: () => blockchain,
    };
    const evm = await createEVM({
      common,
      blockchain,
      stateManager: state as unknown as StateManagerInterface,
      customOpcodes: observedOpcodes(common, observers),
      // Several chains allow more than Ethereum does, and the node is the judge of that.
      allowUnlimitedContractSize: true,
    });
    for (const { enter, exit } of observers) {
      if (enter) evm.events.on("beforeMessage", (message) => enter(message));
      if (exit) evm.events.on("afterMessage", (result) => exit(result));
    }
    return new Machine(evm, state);
  }

  private async execute(
    { from, to, data, value = "0" }: EvmTransaction,
    environment: Environment,
    options: { gasLimit: bigint; isStatic?: boolean },
  ): Promise<ExecResult> {
    const { evm } = this;
    this.state.startTransaction();
    evm.journal.cleanJournal();
    evm.transientStorage.clear();
    for (const address of [from, to, addressOf(environment.coinbase), ...evm.precompiles.keys()])
      evm.journal.addAlwaysWarmAddress(address.toLowerCase());
    const caller = createAddressFromString(from);
    const { execResult } = await evm.runCall({
      ...options,
      block: blockOf(environment),
      gasPrice: environment.gasPrice,
      origin: caller,
      caller,
      to: createAddressFromString(to),
      data: bytesOf(data),
      value: BigInt(value),
    });
    return execResult;
  }

  /** Keeps the transaction's changes. Undefined if the sender lacks the value. */
  async send(transaction: EvmTransaction, environment: Environment): Promise<EvmResult | undefined> {
    const { from, data, value = "0", gas = EVM_LIMITS.transactionGas } = transaction;
    if ((await this.state.account(lower(from))).balance < BigInt(value)) return undefined;
    // EIP-7623 prices calldata in tokens, with a floor on the whole transaction.
    const tokens = bytesOf(data).reduce((sum, byte) => sum + (byte === 0 ? 1 : 4), 0);
    const [intrinsic, floor] = [BASE_GAS + 4 * tokens, BASE_GAS + 10 * tokens];
    if (gas < floor) return { ok: false, data: "0x", gasUsed: gas, logs: [] };
    const result = await this.execute(transaction, environment, { gasLimit: BigInt(gas - intrinsic) });
    for (const address of result.selfdestruct?.keys() ?? [])
      if (result.createdAddresses?.has(address)) this.state.destroy(address as Address);
    const spent = intrinsic + Number(result.executionGasUsed);
    return {
      ok: !result.exceptionError,
      data: hexOf(result.returnValue),
      gasUsed: Math.max(floor, spent - Math.min(Number(result.gasRefund ?? 0n), Math.floor(spent / 5))),
      logs: (result.logs ?? []).map(([address, topics, bytes]) => ({
        address: checksummed(hexOf(address)),
        topics: topics.map(hexOf),
        data: hexOf(bytes),
      })),
    };
  }

  /** Runs a call on `overlay` alone. `prepare` may change the state first. */
  async read(
    { from, to, data, gas }: EvmCall,
    overlay: Overlay,
    environment: Environment,
    prepare?: (state: LazyState) => void,
  ): Promise<Pick<EvmResult, "ok" | "data">> {
    this.state.reset(overlay);
    prepare?.(this.state);
    const options = {
      gasLimit: BigInt(gas ?? (from ? EVM_LIMITS.transactionGas : EVM_LIMITS.readGas)),
      isStatic: !from,
    };
    const result = await this.execute({ from: from ?? addressOf(0n), to, data }, environment, options);
    return { ok: !result.exceptionError, data: hexOf(result.returnValue) };
  }
}
