import { concat, numberToHex, zeroHash } from "viem";
import { encodeMultiSend } from "@/lib/safe/multisend";
import {
  LEGACY_MULTISEND_UNWRAPPER,
  MULTISEND_SELECTOR,
  MULTISEND_UNWRAPPER,
  MULTISENDS,
} from "@/lib/systems/zodiac-roles/addresses";
import { Operator, ParamType, toFlat } from "@/lib/systems/zodiac-roles/conditions/model";
import { accounts, roleKey } from "@/sandbox";
import { conditionMaker } from "./conditions";
import { damage, encodeValues, nudge, randomShape, randomValue, word } from "./values";

const { contributor: MEMBER, manager1: DISABLED, manager2: NO_DEFAULT, outsider: OUTSIDER } = accounts;
const { signer1: SCOPED, signer2: WHOLE, signer3: REVOKED, manager3: WRAPPER } = accounts;
const ROLE = roleKey("ROLE");
const FUNCTIONS = 12;
const SPENDABLE = ["A", "B", "C"].map(roleKey);

function randomFunction(dice, world, index) {
  const fields = dice.times(1, 3, () => randomShape(dice, dice.pick([0, 1, 1, 2])));
  const meters = [Operator.EtherWithinAllowance, Operator.CallWithinAllowance]
    .filter(() => dice.chance(28))
    .map((operator) => ({ operator, at: dice.below(fields.length + 1) }));
  const shape = { type: ParamType.Calldata, fields, meters };
  const value = randomValue(dice, shape, world.avatar);
  const conditions = toFlat(conditionMaker(dice, world)(shape, value));
  if (conditions.length > 120) return randomFunction(dice, world, index);
  return {
    selector: numberToHex(index, { size: 4 }),
    shape,
    value,
    conditions,
    options: dice.pick([0, 1, 1, 2, 3, 3]),
  };
}

function allowanceSetUp(dice, now) {
  const ordinary = SPENDABLE.map((key) => {
    const period = dice.pick([0, 1, 1000, 1000]);
    return [
      key,
      dice.pick([0, 1, 2, 4, 6, 8, 12]),
      dice.pick([0, 3, 8]),
      dice.below(3),
      period,
      dice.pick([0, now - 2500, now - 1500, now + 900]),
    ];
  });
  const overflowing = dice.pick([
    [1, 0, 2n ** 127n, 10, now - 100],
    [1, 0, 1, 2n ** 64n - 1n, now],
    [2n ** 128n - 1n, 0, 1, 1, 1],
  ]);
  return [...ordinary, [roleKey("EXTREME"), ...overflowing], [zeroHash, 5, 0, 0, 0, 0]].map((args) => [
    "setAllowance",
    args,
  ]);
}

/** One modifier's set-up, as [function, arguments] pairs, and a source of requests to put to it. */
export function randomRound(dice, { avatar, checker, unwrapper, now }) {
  const world = {
    avatar,
    checkers: [...Array(12).fill(checker), OUTSIDER],
    allowanceKeys: [...Array(7).fill(SPENDABLE).flat(), roleKey("EXTREME"), roleKey("UNSET"), zeroHash],
  };
  const functions = Array.from({ length: FUNCTIONS }, (_, index) => randomFunction(dice, world, index));
  const setUp = [
    ...[MEMBER, DISABLED].map((member) => ["assignRoles", [member, [ROLE, zeroHash], [true, true]]]),
    ["disableModule", [numberToHex(1, { size: 20 }), DISABLED]],
    ["assignRoles", [NO_DEFAULT, [ROLE], [true]]],
    ["setDefaultRole", [MEMBER, ROLE]],
    [
      "setTransactionUnwrapper",
      [MULTISENDS[0], MULTISEND_SELECTOR, dice.pick([MULTISEND_UNWRAPPER, LEGACY_MULTISEND_UNWRAPPER])],
    ],
    ["setTransactionUnwrapper", [WRAPPER, "0xabcd0000", dice.chance(85) ? unwrapper : OUTSIDER]],
    ...allowanceSetUp(dice, now),
    ["scopeTarget", [ROLE, SCOPED]],
    ["allowTarget", [ROLE, WHOLE, dice.below(4)]],
    ["allowFunction", [ROLE, SCOPED, numberToHex(FUNCTIONS, { size: 4 }), dice.below(4)]],
    ["allowFunction", [ROLE, REVOKED, functions[1].selector, 3]],
    ...functions.map(({ selector, conditions, options }) => [
      "scopeFunction",
      [ROLE, SCOPED, selector, conditions, options],
    ]),
  ];

  function single({ selector, shape, value, options }, calm) {
    const odd = (percent) => dice.chance(calm ? percent / 4 : percent);
    const values = nudge(dice, shape, value, calm ? 2 : dice.pick([0, 10, 25]), avatar);
    const data = concat([
      odd(3) ? numberToHex(FUNCTIONS + dice.below(2), { size: 4 }) : selector,
      encodeValues(shape.fields, values),
    ]);
    return {
      to: odd(5) ? dice.pick([WHOLE, WHOLE, REVOKED, OUTSIDER]) : SCOPED,
      value:
        odd(3) || (options & 1 && dice.chance(50))
          ? String(dice.pick([1, 2, 3, 5, 9, 2n ** 256n - 1n]))
          : "0",
      operation: odd(4) ? 1 : 0,
      data: odd(22) ? damage(dice, data) : data,
    };
  }

  function batch() {
    // The same function again and again is what drains an allowance.
    const favourite = dice.pick(functions);
    let data = encodeMultiSend(
      dice.times(dice.chance(3) ? 0 : 1, 4, () =>
        single(dice.chance(75) ? favourite : dice.pick(functions), true),
      ),
    );
    if (dice.chance(10)) data = damage(dice, data);
    else if (dice.chance(8))
      data = `${data.slice(0, 74)}${word(BigInt(`0x${data.slice(74, 138)}`) + dice.pick([-1n, 1n])).slice(2)}${data.slice(138)}`;
    return {
      to: MULTISENDS[dice.chance(3) ? 1 : 0],
      value: dice.chance(3) ? "1" : "0",
      operation: dice.chance(3) ? 0 : 1,
      data,
    };
  }

  function wrapped() {
    const inner = single(dice.pick(functions), true);
    const data = dice.chance(15) ? "0xabcd" : concat(["0xabcd0000", inner.to, inner.data]).toLowerCase();
    return { ...inner, to: WRAPPER, data };
  }

  const request = () => ({
    account: dice.chance(3) ? dice.pick([DISABLED, NO_DEFAULT, OUTSIDER]) : MEMBER,
    role: dice.chance(2) ? dice.pick([zeroHash, roleKey("OTHER")]) : dice.pick([ROLE, ROLE, undefined]),
    call: dice.chance(22) ? batch() : dice.chance(3) ? wrapped() : single(dice.pick(functions), false),
  });
  return { setUp, request, conditions: functions.map((fn) => fn.conditions) };
}
