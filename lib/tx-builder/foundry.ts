// The files that `forge script` saves under broadcast/: one chain's sequence, or several under "deployments".
import { type Address, type Hex, toFunctionSelector } from "viem";
import { fileFault, isBlank, isObject } from "@/lib/abi/read-json";
import { parseFunction, signatureOf } from "@/lib/abi/signature";
import { parseValue } from "@/lib/abi/values";
import { quote } from "@/lib/abi/values/fault";
import { CALL, type Call } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { checkCallCount, type ImportedBatch, readChainId, within } from "./import";

type Json = Record<string, unknown>;

/** The sender that forge makes up when a script names none. */
const DEFAULT_SENDER: Address = "0x1804c8AB1F12E6bbf3894d4083f33e07309d1f38";
/** A call in a batch has no gas price, nonce or envelope of its own. Any other field could change what it does. */
const KNOWN_FIELDS = new Set(
  "from to value input data chainId nonce type gas gasPrice maxFeePerGas maxPriorityFeePerGas accessList".split(
    " ",
  ),
);
const UNSUPPORTED: [fields: RegExp, reason: string][] = [
  [/^authorizationList$/, "it carries an EIP-7702 authorization"],
  [/^(blob|maxFeePerBlobGas|sidecar)/, "it carries blobs"],
  [/^(r|s|v|yParity|hash)$/, "it is already signed by its sender"],
];

interface ScriptCall {
  from: Address;
  call: Call;
  signature?: string;
  isCreation: boolean;
  wasSent: boolean;
}

export function isFoundryBroadcast(json: unknown): json is Json {
  if (!isObject(json)) return false;
  if (!Array.isArray(json.transactions)) return Array.isArray(json.deployments);
  return "receipts" in json || json.transactions.some((entry) => isObject(entry) && "transaction" in entry);
}

function checkFields(transaction: Json): void {
  for (const [key, value] of Object.entries(transaction)) {
    if (KNOWN_FIELDS.has(key) || isBlank(value) || (Array.isArray(value) && value.length === 0)) continue;
    const reason = UNSUPPORTED.find(([fields]) => fields.test(key))?.[1];
    throw fileFault(
      reason
        ? `${reason}, so it cannot be a call in a batch.`
        : `it has the field ${quote(key)}, which Ambit does not know and which could change what it does.`,
    );
  }
}

/** Forge wrote "data" until 2024, and writes "input" since. */
function readData({ input, data }: Json): Hex {
  const given = [input, data].filter((each) => !isBlank(each));
  const [bytes = "0x", other] = new Set(
    given.map((each) => parseValue({ type: "bytes" }, each, '"input"') as Hex),
  );
  if (other) throw fileFault('its "input" and its "data" differ.');
  return bytes;
}

function signatureFor(data: Hex, labels: unknown[]): string | undefined {
  for (const label of labels) {
    try {
      const { fn } = parseFunction(String(label));
      if (fn && data.startsWith(toFunctionSelector(fn))) return `function ${signatureOf(fn)}`;
    } catch {
      // A label only names the call, so one that is missing or malformed is passed over.
    }
  }
  return undefined;
}

function readEntry(entry: unknown, chainId: number): ScriptCall {
  if (!isObject(entry) || !isObject(entry.transaction)) throw fileFault('it has no "transaction".');
  const { transaction, transactionType } = entry;
  const kind = isBlank(transactionType) ? "CALL" : String(transactionType).trim().toUpperCase();
  checkFields(transaction);
  if (kind === "CREATE" || isBlank(transaction.to))
    throw fileFault(
      "it creates a contract directly, which a batch cannot. Deploy it first, or give it a salt so that forge uses the CREATE2 deployer.",
    );
  if (kind !== "CALL" && kind !== "CREATE2")
    throw fileFault(`its type is ${quote(kind)}, which is not a plain call.`);
  if ((readChainId(transaction.chainId) ?? chainId) !== chainId)
    throw fileFault(`it is for another chain than the file, which is for chain ${chainId}.`);
  const address = (key: string): Address =>
    parseValue({ type: "address" }, transaction[key], `"${key}"`) as Address;
  const value = isBlank(transaction.value)
    ? 0
    : parseValue({ type: "uint256" }, transaction.value, '"value"');
  const data = readData(transaction);
  return {
    from: address("from"),
    call: { to: address("to"), value: String(value), data, operation: CALL },
    signature: signatureFor(data, [entry.functionAbi, entry.function]),
    isCreation: kind === "CREATE2",
    wasSent: !isBlank(entry.hash),
  };
}

/** A script that returns to a chain has several sequences for it. */
function entriesByChain(json: Json): Map<number, unknown[]> {
  const byChain = new Map<number, unknown[]>();
  for (const sequence of Array.isArray(json.deployments) ? json.deployments : [json]) {
    if (!isObject(sequence) || !Array.isArray(sequence.transactions))
      throw fileFault('A deployment has no "transactions".');
    const chainId = readChainId(sequence.chain);
    if (chainId === undefined)
      throw fileFault('This Foundry file has no "chain". Use the one in broadcast/, not in cache/.');
    if (sequence.transactions.length > 0)
      byChain.set(chainId, (byChain.get(chainId) ?? []).concat(sequence.transactions));
  }
  return byChain;
}

function onlySender(calls: ScriptCall[]): Address {
  const sender = calls[0]?.from as Address;
  const other = calls.findIndex(({ from }) => from !== sender);
  if (other >= 0)
    throw fileFault(
      `Transaction 1 is from ${sender} and transaction ${other + 1} from ${calls[other]?.from}, but a batch has one sender. Run a script for each.`,
    );
  if (sender === DEFAULT_SENDER)
    throw fileFault(
      "The script ran as Foundry's default sender. Run it again with --sender and the Safe's address.",
    );
  return sender;
}

/** The calls of one chain. `wanted` chooses it when the script used several. */
export function importFoundry(json: Json, wanted: number | undefined): ImportedBatch {
  const byChain = entriesByChain(json);
  const chains = [...byChain.keys()];
  const chainId = chains.length > 1 ? chains.find((each) => each === wanted) : chains[0];
  if (chains.length > 1 && chainId === undefined)
    throw fileFault(`The script ran on chains ${chains.join(", ")}. Open it for a Safe on one of them.`);
  const entries = byChain.get(chainId ?? 0) ?? [];
  checkCallCount(entries.length);
  const calls = entries.map((entry, index) =>
    within(`Transaction ${index + 1}: `, () => readEntry(entry, chainId as number)),
  );
  const sent = calls.filter(({ wasSent }) => wasSent).length;
  const notes = [
    ...[...byChain]
      .filter(([each]) => each !== chainId)
      .map(([each, own]) => `Left out: the script's ${plural(own.length, "transaction")} on chain ${each}.`),
    ...(sent > 0
      ? [`This is not a dry run: forge has already sent ${plural(sent, "transaction")} of these.`]
      : []),
    ...calls.flatMap(({ isCreation, call }, index) =>
      isCreation ? [`Call ${index + 1}: it creates a contract through the deployer ${call.to}.`] : [],
    ),
  ];
  const signatures = [...new Set(calls.flatMap(({ signature }) => signature ?? []))];
  return { chainId, safe: onlySender(calls), calls: calls.map(({ call }) => call), notes, signatures };
}
