import type { Address } from "viem";
import { parsedBy } from "@/lib/kernel/fields";
import { Commented, type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import { integerSchema, integerValue, keysSchema, mappingSchema } from "@/lib/kernel/section-values";
import { formatDuration } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { parseDuration } from "../shared/duration-field";
import { allowanceActions } from "./actions";
import type { AllowanceState, Delegate, Limit } from "./state";
import { ratePhrase, tokenPhrase } from "./words";

type Terms = Pick<Limit, "amount" | "period">;
type ByToken = Map<Address, Terms>;

const termsSchema = keysSchema({
  amount: integerSchema(1n, 2n ** 96n - 1n).describe("In the token's smallest unit."),
  period: parsedBy(parseDuration).describe('As in "1 week". Without it, the limit never renews.').optional(),
}).transform(({ amount, period = 0n }): Terms => ({ amount: String(amount), period: Number(period) }));

const limitsOf = (delegate: Delegate | undefined): ByToken =>
  new Map(delegate?.limits.filter(({ amount }) => amount !== "0").map((limit) => [limit.token, limit]));

function correctDelegate(
  state: AllowanceState,
  module: Address,
  address: Address,
  wanted: ByToken,
): Correction[] {
  const delegate = state.modules
    .find((each) => each.address === module)
    ?.delegates.find((each) => each.address === address);
  const present = limitsOf(delegate);
  const form = (id: string, values: Record<string, string> = {}): Correction["remedy"] =>
    remedyByForm(allowanceActions, id, state, { module, delegate: address, ...values });
  const corrections = [...new Set([...present.keys(), ...wanted.keys()])].flatMap((token): Correction[] => {
    const [has, wants] = [present.get(token), wanted.get(token)];
    if (has?.amount === wants?.amount && has?.period === wants?.period) return [];
    const words = (terms: Terms | undefined): Sentence =>
      terms ? say`${ratePhrase(terms.amount, token, terms.period)}` : say`no ${tokenPhrase(token)}`;
    const differences = [say`${account(address)} may spend ${words(has)}, and the file says ${words(wants)}`];
    if (!wants) return [{ differences, phase: "revoke", remedy: form("delete-limit", { token }) }];
    const remedy = form("set-limit", { token, amount: wants.amount, period: `${wants.period} seconds` });
    return [{ differences, phase: has ? "change" : "grant", remedy }];
  });
  const differences = corrections.flatMap((each) => each.differences);
  if (differences.length === 0) return [];
  if (wanted.size === 0) return [{ differences, phase: "revoke", remedy: form("remove-delegate") }];
  // Its limits follow in the next round, since each would otherwise add the delegate again.
  return delegate ? corrections : [{ differences, phase: "grant", remedy: form("add-delegate") }];
}

function snapshotLimits(delegate: Delegate): Map<Address, Commented> {
  const entries = [...limitsOf(delegate)].map(([token, { amount, period }]): [Address, Commented] => {
    const terms = { amount: integerValue(amount), period: period > 0 ? formatDuration(period) : undefined };
    return [token, new Commented(terms, [say`${ratePhrase(amount, token, period)}`])];
  });
  return new Map(entries);
}

export const limitSection: Section<AllowanceState> = sectionsFor<AllowanceState>()({
  shape: {
    limits: mappingSchema(
      addressSchema,
      mappingSchema(addressSchema, mappingSchema(addressSchema, termsSchema)),
    ).describe(
      "By module, delegate and token, all the spending limits. The zero address is the native coin.",
    ),
  },
  available: ({ kind }) => kind === "safe",
  snapshot({ modules }) {
    const entries = modules.map(({ address, delegates }): [Address, object] => {
      const limited = delegates.filter((delegate) => limitsOf(delegate).size > 0);
      return [address, new Map(limited.map((delegate) => [delegate.address, snapshotLimits(delegate)]))];
    });
    return { limits: new Map(entries) };
  },
  covers: ({ kind }) => kind !== "setting",
  compare: (state, { limits }) =>
    [...new Set([...state.modules.map(({ address }) => address), ...limits.keys()])].flatMap((module) => {
      const stored = state.modules.find(({ address }) => address === module)?.delegates ?? [];
      const listed = limits.get(module) ?? new Map<Address, ByToken>();
      return [...new Set([...stored.map(({ address }) => address), ...listed.keys()])].flatMap((delegate) =>
        correctDelegate(state, module, delegate, listed.get(delegate) ?? new Map()),
      );
    }),
});
