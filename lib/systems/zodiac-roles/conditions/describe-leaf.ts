import {
  type AbiParameter,
  type Address,
  encodeAbiParameters,
  getAddress,
  type Hex,
  hexToBigInt,
  slice,
} from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import { describeUntyped, describeValue } from "@/lib/abi/describe-value";
import { groupDigits } from "@/lib/model/format";
import { account, amount, code, type Sentence, say } from "@/lib/model/sentence";
import { keyPhrase } from "../keys";
import { type Condition, Operator, ParamType } from "./model";

/** The value that a node judges. */
export interface Subject {
  /** Empty for the call as a whole. */
  path: string;
  param?: AbiParameter;
  /** The token in which an integer counts. */
  token?: Address;
}

export function nameOf(subject: Subject): Sentence {
  return subject.path ? [code(subject.path)] : ["the call"];
}

/** An encoded value of the subject, as `compValue` holds it. */
export function describeEncoded(encoded: Hex, subject: Subject): Sentence {
  const decoded = subject.param && decodeParameters([subject.param], encoded);
  if (!subject.param) return describeUntyped(encoded);
  if (decoded?.trailing !== "0x") return say`${code(encoded)} (not a well-formed ${subject.param.type})`;
  return describeValue(subject.param, decoded.args[0], subject.token);
}

/** Bytes, text or a list of length zero: an offset, then the length. */
const EMPTY = encodeAbiParameters([{ type: "bytes" }], ["0x"]);

/** What an EqualTo or EqualToAvatar node accepts. */
export function describeEqualValue(node: Condition, subject: Subject): Sentence {
  if (node.operator === Operator.EqualToAvatar) return ["the avatar"];
  const hasLength = node.paramType === ParamType.Dynamic || node.paramType === ParamType.Array;
  return hasLength && node.compValue === EMPTY ? ["empty"] : describeEncoded(node.compValue, subject);
}

function describeBound(node: Condition, subject: Subject, signed: boolean): Sentence {
  const bound = hexToBigInt(node.compValue, { signed });
  const value = subject.token && !signed ? amount(bound, subject.token) : groupDigits(bound);
  const isSignedType = subject.param?.type.startsWith("int");
  const reading = (isSignedType ?? false) === signed ? "" : `, read as ${signed ? "signed" : "unsigned"}`;
  return say`${value}${reading}`;
}

function describeBitmask(compValue: Hex): Sentence {
  const mask = slice(compValue, 2, 17);
  const expected = slice(compValue, 17, 32);
  const length = Math.max(4, ...[mask, expected].map((hex) => hex.replace(/(00)+$/, "").length));
  const [shownMask = mask, shownExpected = expected] = [mask, expected].map((hex) => hex.slice(0, length));
  const shift = Number(slice(compValue, 0, 2));
  return say`equals ${code(shownExpected)} under the mask ${code(shownMask)}, from byte ${shift}`;
}

function describeCustom(compValue: Hex): Sentence {
  const extra = slice(compValue, 20);
  const checker = account(getAddress(slice(compValue, 0, 20)));
  return say`is approved by the contract ${checker}${BigInt(extra) === 0n ? "" : say` (with ${code(extra)})`}`;
}

const ONE_WORD = 66;

/** A node whose children, if any, only give its layout. */
export function describeLeaf(node: Condition, subject: Subject): Sentence {
  const name = nameOf(subject);
  if (node.operator === Operator.Pass) return say`${name} is anything`;
  if (node.operator === Operator.EqualTo || node.operator === Operator.EqualToAvatar)
    return say`${name} is ${describeEqualValue(node, subject)}`;
  if (node.compValue.length === ONE_WORD)
    switch (node.operator) {
      case Operator.GreaterThan:
      case Operator.SignedIntGreaterThan:
        return say`${name} is greater than ${describeBound(node, subject, node.operator !== Operator.GreaterThan)}`;
      case Operator.LessThan:
      case Operator.SignedIntLessThan:
        return say`${name} is less than ${describeBound(node, subject, node.operator !== Operator.LessThan)}`;
      case Operator.Bitmask:
        return say`${name} ${describeBitmask(node.compValue)}`;
      case Operator.Custom:
        return say`${name} ${describeCustom(node.compValue)}`;
      case Operator.WithinAllowance:
        return say`${name} is within the allowance ${keyPhrase(node.compValue)}`;
      case Operator.EtherWithinAllowance:
        return say`the value sent is within the allowance ${keyPhrase(node.compValue)}`;
      case Operator.CallWithinAllowance:
        return say`the number of calls is within the allowance ${keyPhrase(node.compValue)}`;
    }
  return say`${name} has a condition that the contract would refuse: operator ${node.operator} with ${code(node.compValue)}`;
}
