import { type AbiFunction, type Address, type Hex, toFunctionSelector } from "viem";
import { fileFault, isBlank, isObject } from "@/lib/abi/read-json";
import { parseValue } from "@/lib/abi/values";
import { quote } from "@/lib/abi/values/fault";
import { CALL, type Call } from "@/lib/model/call";
import { builderDifference } from "./builder-reading";
import { encodeMethod, givenValues, inputKeys, isPlainTransfer, readMethod } from "./method";

const FIELDS = ["to", "value", "data", "operation", "contractMethod", "contractInputsValues"];

export interface ImportedCall {
  call: Call;
  /** The file's method, if its selector is the one in the bytes. */
  method?: AbiFunction;
  notes: string[];
}

type Entry = Record<string, unknown>;
type Payload = Omit<ImportedCall, "call"> & { data: Hex };

export function importCall(entry: unknown): ImportedCall {
  if (!isObject(entry)) throw fileFault("it is not an object.");
  checkSpelling(entry);
  checkOperation(entry.operation);
  const to = parseValue({ type: "address" }, entry.to, '"to"') as Address;
  const value = isBlank(entry.value) ? "0" : `${parseValue({ type: "uint256" }, entry.value, '"value"')}`;
  const { data, method, notes } = isBlank(entry.data) ? fromMethod(entry) : fromData(entry);
  if (isBlank(entry.value)) notes.push("it has no value, so it sends 0.");
  if (data === "0x" && value === "0") notes.push("it has no data and sends no value.");
  return { call: { to, value, data, operation: CALL }, method, notes };
}

/**
 * Unknown keys are common and are ignored, but ignoring a miscapitalised "Data" or "Operation" would change
 * the call.
 */
function checkSpelling(entry: Entry): void {
  for (const key of Object.keys(entry)) {
    const meant = FIELDS.find((field) => field.toLowerCase() === key.toLowerCase().replace(/[\s_-]/g, ""));
    if (meant && meant !== key) throw fileFault(`the key ${quote(key)} must be spelt "${meant}".`);
  }
}

function checkOperation(operation: unknown): void {
  if (isBlank(operation)) return;
  const code = parseValue({ type: "uint8" }, operation, '"operation"');
  if (code === 0n) return;
  throw fileFault(
    code === 1n
      ? "it is a delegatecall (operation 1), which a Transaction Builder file cannot carry: the Builder would send it as a plain call."
      : `operation ${code} does not exist.`,
  );
}

function fromMethod({ contractMethod, contractInputsValues: values }: Entry): Payload {
  const valueKeys = isObject(values) ? Object.keys(values) : [];
  if (isBlank(contractMethod) || (isObject(contractMethod) && isPlainTransfer(contractMethod.name))) {
    if (valueKeys.length > 0)
      throw fileFault("it has argument values, but no method or data to put them in.");
    return { data: "0x", notes: [] };
  }
  const method = readMethod(contractMethod);
  const given = givenValues(method, values);
  const data = encodeMethod(method, given);
  const keys = inputKeys(method);
  const notes = method.inputs.flatMap((input, index) => {
    const difference = builderDifference(input, given[index]);
    return difference ? [`argument ${keys[index]}: the Transaction Builder ${difference}.`] : [];
  });
  const used = new Set(keys);
  const unused = valueKeys.filter((key) => !used.has(key));
  if (unused.length > 0)
    notes.push(
      `${method.name} has no input for ${unused.slice(0, 5).map(quote).join(", ")}, which is ignored.`,
    );
  return { data, method, notes };
}

/** As in the Builder, data wins. A method beside it is only a label, and is checked against it. */
function fromData({ data: text, contractMethod, contractInputsValues }: Entry): Payload {
  const data = parseValue({ type: "bytes" }, text, '"data"') as Hex;
  if (!isObject(contractMethod) || isPlainTransfer(contractMethod.name)) return { data, notes: [] };
  const method = attempt(() => readMethod(contractMethod));
  const label = quote(typeof contractMethod.name === "string" ? contractMethod.name : "");
  if (data === "0x") {
    throw fileFault(
      `it names the method ${label}, but its data is "0x", which calls no method. Remove one of the two.`,
    );
  }
  if (!method || !data.startsWith(toFunctionSelector(method))) {
    return { data, notes: [`it is labelled ${label}, but its data calls something else. The data is used.`] };
  }
  const agrees =
    isBlank(contractInputsValues) ||
    attempt(() => encodeMethod(method, givenValues(method, contractInputsValues))) === data;
  return {
    data,
    method,
    notes: agrees ? [] : ["its listed arguments are not those in its data. The data is used."],
  };
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
