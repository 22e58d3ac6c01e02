import fc from "fast-check";
import { encodeAbiParameters, numberToHex, pad } from "viem";
import { Operator, ParamType } from "@/lib/systems/zodiac-roles/conditions/model";

// Conditions over a tiny set of values, so that two random ones often agree or clash.

const word = (value) => numberToHex(BigInt.asUintN(256, BigInt(value)), { size: 32 });
const node = (paramType, operator, compValue = "0x", children = []) => ({
  paramType,
  operator,
  compValue,
  children,
});
export const TINY_AVATAR = pad("0x02", { size: 20 });

const small = fc.bigInt(0n, 3n);
const some = (arbitrary, maxLength = 3) => fc.array(arbitrary, { minLength: 1, maxLength });

export const TINY_INPUTS = [
  { name: "a", type: "uint256" },
  {
    name: "pair",
    type: "tuple",
    components: [
      { name: "x", type: "uint256" },
      { name: "y", type: "uint256" },
    ],
  },
  { name: "list", type: "uint256[]" },
];

export const tinyArguments = fc.tuple(small, fc.tuple(small, small), fc.array(small, { maxLength: 2 }));

const combined = (leaf) =>
  fc.oneof(
    { weight: 3, arbitrary: leaf },
    fc
      .tuple(fc.constantFrom(Operator.And, Operator.Or, Operator.Nor), some(leaf))
      .map(([operator, parts]) => node(ParamType.None, operator, "0x", parts)),
  );

const anyWord = node(ParamType.Static, Operator.Pass);
const onWord = combined(
  fc.oneof(
    { weight: 2, arbitrary: fc.constant(anyWord) },
    fc.constant(node(ParamType.Static, Operator.EqualToAvatar)),
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.integer({ min: Operator.EqualTo, max: Operator.SignedIntLessThan }), small)
        .map(([operator, value]) => node(ParamType.Static, operator, word(value))),
    },
  ),
);

const onPair = combined(
  fc.oneof(
    { weight: 3, arbitrary: fc.constant(node(ParamType.Tuple, Operator.Pass, "0x", [anyWord, anyWord])) },
    fc.tuple(onWord, onWord).map((fields) => node(ParamType.Tuple, Operator.Matches, "0x", fields)),
    fc
      .tuple(small, small)
      .map((pair) =>
        node(ParamType.Tuple, Operator.EqualTo, encodeAbiParameters([TINY_INPUTS[1]], [pair]), [
          anyWord,
          anyWord,
        ]),
      ),
  ),
);

const onList = combined(
  fc.oneof(
    { weight: 4, arbitrary: fc.constant(node(ParamType.Array, Operator.Pass, "0x", [anyWord])) },
    onWord.map((item) => node(ParamType.Array, Operator.ArrayEvery, "0x", [item])),
    fc
      .tuple(fc.constantFrom(Operator.Matches, Operator.ArraySubset), some(onWord, 2))
      .map(([operator, items]) => node(ParamType.Array, operator, "0x", items)),
    fc
      .array(small, { maxLength: 2 })
      .map((list) =>
        node(ParamType.Array, Operator.EqualTo, encodeAbiParameters([TINY_INPUTS[2]], [list]), [anyWord]),
      ),
  ),
);

/** Valid conditions for a function with TINY_INPUTS. */
export const tinyCondition = combined(
  fc
    .tuple(onWord, onPair, onList)
    .map((parameters) => node(ParamType.Calldata, Operator.Matches, "0x", parameters)),
);
