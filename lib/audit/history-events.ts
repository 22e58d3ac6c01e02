import { type AbiEvent, type Address, type Hex, parseAbi, toEventSelector } from "viem";
import { describeValue } from "@/lib/abi/describe-value";
import type { ChainLog, ChainView, Gap } from "@/lib/chain/view";
import { code, listOf, type Sentence, say } from "@/lib/model/sentence";
import { type Reading, readContract } from "@/lib/systems/read-contract";
import { SYSTEMS } from "@/lib/systems/registry";
import { decodeLoosely } from "@/lib/systems/shared/loose-events";

/** Of state that is read from getters, so that no reader asks for them. */
const SETTING_EVENTS = parseAbi([
  "event SafeSetup(address initiator, address[] owners, uint256 threshold, address initializer, address fallbackHandler)",
  "event AddedOwner(address owner)",
  "event RemovedOwner(address owner)",
  "event ChangedThreshold(uint256 threshold)",
  "event EnabledModule(address module)",
  "event DisabledModule(address module)",
  "event ChangedGuard(address guard)",
  "event ChangedModuleGuard(address guard)",
  "event ChangedFallbackHandler(address handler)",
  "event OwnershipTransferred(address previousOwner, address newOwner)",
  "event OwnershipTransferStarted(address previousOwner, address newOwner)",
  "event Upgraded(address implementation)",
  "event AdminChanged(address previousAdmin, address newAdmin)",
  "event BeaconUpgraded(address beacon)",
  "event AvatarSet(address previousAvatar, address newAvatar)",
  "event TargetSet(address previousTarget, address newTarget)",
  "event TxCooldownSet(uint256 cooldown)",
  "event TxExpirationSet(uint256 expiration)",
  "event TxNonceSet(uint256 nonce)",
  "event MinDelayChange(uint256 oldDuration, uint256 newDuration)",
  "event CallExecuted(bytes32 id, uint256 index, address target, uint256 value, bytes data)",
  "event Cancelled(bytes32 id)",
  "event DefaultAdminTransferScheduled(address newAdmin, uint48 acceptSchedule)",
  "event DefaultAdminTransferCanceled()",
  "event Paused(address account)",
  "event Unpaused(address account)",
]);

/** Using an allowance changes nobody's permissions, and would drown the rest. */
const NOISE = toEventSelector("ConsumeAllowance(bytes32,uint128,uint128)");

/** The contract as it is, and the logs at which its facts may have changed: those that its readers ask for, and more. */
export async function changeLogs(
  view: ChainView,
  address: Address,
): Promise<{ reading: Reading; logs: ChainLog[]; gaps: Gap[] }> {
  const asked: Promise<{ logs: ChainLog[]; gaps: Gap[] }>[] = [];
  const watching: ChainView = {
    ...view,
    logs(emitter, events) {
      const history = view.logs(emitter, events);
      asked.push(history);
      return history;
    },
  };
  const reading = await readContract(watching, address);
  const histories = await Promise.all(
    reading.systems.length === 0
      ? asked
      : [
          ...asked,
          view.logs(
            address,
            SETTING_EVENTS.map((event) => toEventSelector(event)),
          ),
        ],
  );
  const logs = new Map(
    histories.flatMap((history) => history.logs).map((log) => [`${log.blockNumber}/${log.logIndex}`, log]),
  );
  return {
    reading,
    logs: [...logs.values()]
      .filter(({ topics }) => topics[0] !== NOISE)
      .sort((left, right) => left.blockNumber - right.blockNumber || left.logIndex - right.logIndex),
    gaps: [...reading.gaps, ...(histories.at(-1)?.gaps ?? [])],
  };
}

let known: Map<Hex, AbiEvent> | undefined;

/** For a change whose before and after the node cannot give. */
export function describeLog(log: ChainLog): Sentence {
  known ??= new Map(
    [...SETTING_EVENTS, ...SYSTEMS.flatMap(({ abi }) => abi)].flatMap((item) =>
      item.type === "event" ? [[toEventSelector(item), item] as const] : [],
    ),
  );
  const event = known.get(log.topics[0] ?? "0x");
  if (!event) return say`The event ${code(log.topics[0] ?? "")}`;
  const [args, another] = decodeLoosely(event, log);
  if (!args || another) return [code(event.name)];
  return say`${code(event.name)}: ${listOf(event.inputs.map((input) => say`${input.name ?? ""} ${describeValue(input, args[input.name ?? ""])}`))}`;
}
