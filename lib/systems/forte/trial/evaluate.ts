import { type Address, concat, type Hex, hexToString, keccak256, pad, size } from "viem";
import type { BlockRef, CallResult } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import { placeholderName } from "../language/decompile-rule";
import { literalsByHash } from "../language/lift";
import { type Scope, targetOf } from "../language/scope";
import {
  type Effect,
  EffectType,
  type ForeignCallInput,
  InputKind,
  type Placeholder,
  type PolicyContent,
  PType,
  type StoredForeignCall,
  type StoredRule,
  type StoredTracker,
} from "../policy/content";
import { engineData } from "../policy/encode";
import { encodeValue, GLOBALS, pTypeOf } from "../policy/types";
import {
  Halt,
  isTextType,
  isWordType,
  joinEncoded,
  runInstructions,
  type Trackers,
  type Value,
  word,
} from "./machine";

/** What the evaluator needs from the chain. */
export interface Host {
  /** Called as the engine, after the earlier foreign calls. Throws a Halt where the engine would revert. */
  foreignCall(call: StoredForeignCall, data: Hex): Promise<CallResult>;
  mappedValue(tracker: StoredTracker, key: Hex): Promise<Hex>;
}

export interface Probe {
  selector: Hex;
  /** The encoded values, one by one. */
  values: Value[];
  contract: Address;
  origin: Address;
  block: BlockRef;
}

/** A named value, with its key if it is a mapped tracker's. */
export interface Seen extends Value {
  name: string;
  key?: Value;
}

export interface RuleRun {
  id: number;
  /** Undefined when it reverted before it had one. */
  result?: boolean;
  seen: Seen[];
}

export interface Evaluation {
  /** Those that ran, in order. */
  rules: RuleRun[];
  /** `message` is a revert effect's; `fault` describes any other failure. */
  revert?: { message: string } | { fault: string };
  events: (Value & { text: string })[];
  changes: (Seen & { before: Hex })[];
}

class Reverted extends Halt {}

class Run implements Trackers {
  readonly evaluation: Evaluation = { rules: [], events: [], changes: [] };
  private readonly changes = new Map<string, Seen & { before: Hex }>();
  /** The engine keys text by its hash, but its getter wants the text. */
  private readonly preimages = new Map<bigint, Hex>();
  private seen = new Map<string, Seen>();

  constructor(
    private readonly policy: PolicyContent,
    private readonly scope: Scope,
    private readonly probe: Probe,
    private readonly host: Host,
  ) {}

  private tracker(id: number): StoredTracker & { label: string } {
    const tracker = this.policy.trackers.find((each) => each.id === id);
    if (!tracker) throw new Halt("it uses a tracker that has been deleted");
    return {
      ...tracker,
      label: placeholderName(this.scope, { pType: 0, flags: 2, typeSpecificIndex: String(id) }),
    };
  }

  /** Only a tracker's first read in a rule is recorded, since later reads may see the rule's own update. */
  private note(seen: Seen): Seen {
    const key = `${seen.name} ${seen.key?.bytes}`;
    if (!this.seen.has(key)) this.seen.set(key, seen);
    if (isTextType(seen.pType)) this.preimages.set(BigInt(keccak256(seen.bytes)), seen.bytes);
    return seen;
  }

  private async current(id: number, slotKey: bigint | undefined): Promise<Seen> {
    const tracker = this.tracker(id);
    const changed = this.changes.get(`${id} ${slotKey}`);
    if (changed) return { name: changed.name, key: changed.key, bytes: changed.bytes, pType: changed.pType };
    if (slotKey === undefined) return { name: tracker.label, bytes: tracker.value, pType: tracker.pType };
    if (!tracker.mapped) throw new Halt("it gives a key to a tracker that is not mapped (Panic 0x01)");
    const key = isTextType(tracker.keyType) ? this.preimages.get(slotKey) : word(slotKey);
    if (!key)
      throw new AmbitError(
        "unknown-key",
        `${tracker.label} is read under a text of which only the hash is stored, so its value cannot be looked up.`,
        422,
      );
    return {
      name: tracker.label,
      key: { bytes: key, pType: tracker.keyType },
      bytes: await this.host.mappedValue(tracker, key),
      pType: tracker.pType,
    };
  }

  async read(id: number, key: bigint | undefined): Promise<Value> {
    return this.note(await this.current(id, key));
  }

  async write(id: number, key: bigint | undefined, value: bigint | Hex): Promise<void> {
    const now = await this.current(id, key);
    if (typeof value === "bigint" && isTextType(now.pType))
      throw new Halt("it sets a text tracker from a number");
    const before = this.changes.get(`${id} ${key}`)?.before ?? now.bytes;
    this.changes.set(`${id} ${key}`, {
      ...now,
      before,
      bytes: typeof value === "bigint" ? word(value) : value,
    });
  }

  private argument(position: number): Value {
    const value = this.probe.values[position];
    if (!value) throw new Halt("it reads past the end of the encoded values");
    return value;
  }

  private global(number: number): Value {
    const { contract, origin, block, selector, values } = this.probe;
    const raw = (): Hex => engineData("checkPolicies", [concat([selector, joinEncoded(values)])]);
    const bytes = [
      pad(contract),
      word(block.timestamp),
      number === 3 ? raw() : "0x",
      word(block.number),
      pad(origin),
    ][number - 1];
    if (!bytes) throw new Halt("it uses an unknown global");
    return { bytes: bytes.toLowerCase() as Hex, pType: pTypeOf(GLOBALS[number - 1]?.type ?? "") };
  }

  private async foreignCall(id: number, placeholders: Placeholder[], fetched: Value[]): Promise<Value> {
    const call = this.policy.foreignCalls.find((each) => each.id === id);
    if (!call) throw new Halt("it uses a foreign call that has been deleted");
    const keys = [...call.mappedKeys];
    const inputFor = async ({ eType, index }: ForeignCallInput): Promise<Value> => {
      const at = Number(index);
      if (eType === InputKind.argument) return this.argument(at);
      if (eType === InputKind.global) {
        const { bytes, pType } = this.global(at);
        return { bytes: pType === PType.bytes ? concat([word(32), word(size(bytes)), bytes]) : bytes, pType };
      }
      if (eType === InputKind.mappedTracker) {
        const key = keys.shift();
        const value = (key?.eType === InputKind.argument
          ? this.argument(Number(key.index))
          : fetched[Number(key?.index)]) ?? { bytes: "0x", pType: PType.uint256 };
        this.preimages.set(BigInt(keccak256(value.bytes)), value.bytes);
        const found = await this.read(
          at,
          BigInt(isWordType(value.pType) ? value.bytes.slice(0, 66).padEnd(66, "0") : keccak256(value.bytes)),
        );
        return found.bytes === "0x" && isTextType(found.pType)
          ? { ...found, bytes: encodeValue("string", "") }
          : found;
      }
      // An input that was not fetched earlier silently becomes the first value of the list.
      const prefix = eType === InputKind.foreignCall ? "FC" : "TR";
      const position = placeholders
        .slice(0, fetched.length)
        .findIndex((each) => targetOf(each).prefix === prefix && targetOf(each).index === at);
      return fetched[Math.max(position, 0)] ?? { bytes: "0x", pType: PType.uint256 };
    };
    const inputs: Value[] = [];
    for (const [position, input] of call.inputs.entries())
      inputs.push({
        bytes: (await inputFor(input)).bytes,
        pType: call.parameterTypes[position] ?? PType.uint256,
      });
    const result = await this.host.foreignCall(call, concat([call.selector, joinEncoded(inputs)]));
    if (!result.ok) throw new Halt(`the foreign call ${call.name} failed ("Failed Foreign Call")`);
    return { bytes: result.data, pType: call.returnType };
  }

  /** All of a list is fetched before anything runs: there is no short circuit. */
  private async fetch(placeholders: Placeholder[]): Promise<Value[]> {
    const fetched: Value[] = [];
    for (const placeholder of placeholders) {
      const { prefix, index } = targetOf(placeholder);
      const name = placeholderName(this.scope, placeholder);
      if (prefix === "TR" && this.tracker(index).mapped)
        fetched.push({ bytes: this.tracker(index).value, pType: placeholder.pType });
      else if (prefix === "TR")
        fetched.push({ ...(await this.read(index, undefined)), pType: placeholder.pType });
      else if (prefix !== "")
        fetched.push(
          this.note({
            name,
            ...(prefix === "GV" ? this.global(index) : await this.foreignCall(index, placeholders, fetched)),
          }),
        );
      else {
        const { bytes, pType } = this.note({ name, ...this.argument(index) });
        const isList = pType === PType.valueArray || pType === PType.referenceArray;
        fetched.push({ bytes: isList ? `0x${bytes.slice(66, 130)}` : bytes, pType: placeholder.pType });
      }
    }
    return fetched;
  }

  private async apply(effect: Effect, placeholders: Placeholder[]): Promise<void> {
    if (effect.effectType === EffectType.revert) throw new Reverted(effect.errorMessage);
    if (effect.effectType !== EffectType.event) {
      await runInstructions(effect.instructionSet, await this.fetch(placeholders), this);
      return;
    }
    const value = effect.dynamicParam
      ? (await this.fetch(placeholders))[Number(effect.eventPlaceholderIndex)]
      : { bytes: effect.param, pType: effect.pType };
    if (value && !isWordType(value.pType) && !isTextType(value.pType)) return;
    if (!value || size(value.bytes) < 32) throw new Halt("an event's value is missing");
    const text = hexToString(effect.text.replace(/(00)+$/, "") as Hex);
    this.evaluation.events.push({ text, bytes: value.bytes, pType: value.pType });
  }

  async rule({ id, body }: StoredRule): Promise<void> {
    const run: RuleRun = { id, seen: [] };
    this.evaluation.rules.push(run);
    this.seen = new Map();
    for (const [hash, bytes] of literalsByHash(body.rawData.dataValues))
      this.preimages.set(hash, encodeValue("bytes", bytes));
    try {
      run.result = await runInstructions(body.instructionSet, await this.fetch(body.placeHolders), this);
      const [effects, placeholders] = run.result
        ? [body.posEffects, body.positiveEffectPlaceHolders]
        : [body.negEffects, body.negativeEffectPlaceHolders];
      for (const effect of effects) if (effect.valid) await this.apply(effect, placeholders);
    } finally {
      run.seen = [...this.seen.values()];
      this.evaluation.changes = [...this.changes.values()].filter(({ before, bytes }) => before !== bytes);
    }
  }
}

/** Runs one policy's rules for a call, as the engine would, and keeps what each of them saw. */
export async function evaluatePolicy(
  policy: PolicyContent,
  scope: Scope,
  probe: Probe,
  host: Host,
): Promise<Evaluation> {
  const run = new Run(policy, scope, probe, host);
  const fn = policy.functions.find(({ selector, listed }) => listed && selector === probe.selector);
  const rules =
    policy.type === "disabled"
      ? []
      : (fn?.ruleIds ?? []).flatMap((id) => policy.rules.find((rule) => rule.id === id) ?? []);
  try {
    for (const rule of rules) await run.rule(rule);
    return run.evaluation;
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    const revert = error instanceof Reverted ? { message: error.message } : { fault: error.message };
    return { rules: run.evaluation.rules, revert, events: [], changes: [] };
  }
}
