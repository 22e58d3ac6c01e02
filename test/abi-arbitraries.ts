import fc from "fast-check";
import { type AbiParameter, bytesToHex, getAddress } from "viem";

const bytes = (minLength, maxLength) =>
  fc.uint8Array({ minLength, maxLength }).map((each) => bytesToHex(each));
export const anyAddress = bytes(20, 20).map((hex) => getAddress(hex));
export const anyBytes = bytes(0, 70);

interface Typed {
  param: AbiParameter;
  values: fc.Arbitrary<unknown>;
}

const typed = (type, values): Typed => ({ param: { type }, values });
const bits = fc.integer({ min: 1, max: 32 }).map((size) => BigInt(size * 8));
const trickyText = fc.string({ unit: fc.constantFrom(..."\"'\\[](){},: \n0xaé😀") });

const scalar = fc.oneof(
  fc.constantFrom(
    typed("address", anyAddress),
    typed("bool", fc.boolean()),
    typed("bytes", anyBytes),
    typed("string", fc.oneof(trickyText, fc.string({ unit: "grapheme" }))),
  ),
  fc.constant(typed("string", trickyText)),
  fc.integer({ min: 1, max: 32 }).map((size) => typed(`bytes${size}`, bytes(size, size))),
  bits.map((size) => typed(`uint${size}`, fc.bigInt(0n, 2n ** size - 1n))),
  bits.map((size) => typed(`int${size}`, fc.bigInt(-(2n ** (size - 1n)), 2n ** (size - 1n) - 1n))),
);

function anyType(depth: number): fc.Arbitrary<Typed> {
  if (depth === 0) return scalar;
  const inner = anyType(depth - 1);
  const array = fc.tuple(inner, fc.constantFrom(undefined, 1, 2)).map(([{ param, values }, length]) => ({
    param: { ...param, type: `${param.type}[${length ?? ""}]` },
    values: fc.array(values, { minLength: length ?? 0, maxLength: length ?? 3 }),
  }));
  const tuple = fc
    .tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), fc.boolean())
    .map(([fields, named]) => ({
      param: {
        type: "tuple",
        components: fields.map(({ param }, index) => ({ ...param, name: named ? `field${index}` : "" })),
      },
      values: fc.tuple(...fields.map(({ values }) => values)),
    }));
  return fc.oneof(scalar, array, tuple);
}

/** An ABI type, up to three deep, with a value of it. Integers are bigints and tuples are lists. */
export const anyTypedValue = anyType(3).chain(({ param, values }) =>
  values.map((value) => ({ param, value })),
);
