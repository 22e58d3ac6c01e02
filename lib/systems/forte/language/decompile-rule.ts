import { type Effect, EffectType, type Placeholder, type RuleBody } from "../policy/content";
import { Problems } from "../policy/problem";
import { compileRule } from "./compile-rule";
import { Lifter, literalsByHash, Unreadable } from "./lift";
import { printEffect, printExpression } from "./print";
import { type Scope, spelling, targetOf } from "./scope";

export interface RuleText {
  /** A part that cannot be decompiled faithfully becomes a note in angle brackets, which never compiles. */
  condition: string;
  positive: string[];
  negative: string[];
  /** Ways in which the stored rule behaves differently from its decompiled text. Empty if there are none. */
  caveats: string[];
}

/** How a rule's text spells a placeholder, such as `TR:spent`. */
export function placeholderName(scope: Scope, placeholder: Placeholder): string {
  const { prefix, index } = targetOf(placeholder);
  return spelling(
    scope.find((operand) => operand.prefix === prefix && operand.index === index) ?? {
      prefix,
      name: `#${index}`,
    },
  );
}

/** Every listed value is fetched whether or not the text shows it, and a call's inputs must be listed before it. */
function listCaveats(scope: Scope, stored: Placeholder[], needed: Placeholder[], part: string): string[] {
  const names = (list: Placeholder[]): string[] =>
    list.map((placeholder) => placeholderName(scope, placeholder));
  const listed = names(stored);
  const caveats = listed.flatMap((name, position) => {
    const operand = scope.find((each) => spelling(each) === name);
    if (!operand) return [`For its ${part} it fetches ${name}, which does not exist, so it may revert.`];
    const missing =
      operand.needs?.map(spelling).filter((need) => !listed.slice(0, position).includes(need)) ?? [];
    return missing.map(
      (need) =>
        `${name} is not given ${need}, which is not fetched before it. The engine passes it another value instead.`,
    );
  });
  const [made, shown] = [listed, names(needed)].map((list) =>
    list.filter((name) => name.startsWith("FC:")).join(", "),
  );
  return made === shown
    ? caveats
    : [...caveats, `For its ${part} it makes these foreign calls, in this order: ${made || "none"}.`];
}

export function decompileRule(body: RuleBody, scope: Scope): RuleText {
  const caveats = new Set<string>();
  const literals = literalsByHash(body.rawData.dataValues);
  let isReadable = true;
  function lifted(placeholders: Placeholder[], print: (lifter: Lifter) => string): string {
    const lifter = new Lifter(scope, placeholders, literals);
    try {
      const text = print(lifter);
      if (lifter.hasIdleArithmetic)
        caveats.add(
          "It also does arithmetic whose result is unused, which can still revert. Its author probably meant something else.",
        );
      return text;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      isReadable = false;
      caveats.add(`Part of it cannot be put as text: ${error.message}.`);
      return `<unreadable: ${error.message}>`;
    }
  }
  const side = (effects: Effect[], placeholders: Placeholder[]): string[] =>
    effects
      .filter(({ valid }) => valid)
      .map((effect) => lifted(placeholders, (lifter) => printEffect(lifter.effect(effect))));

  const condition = lifted(body.placeHolders, (lifter) =>
    printExpression(lifter.condition(body.instructionSet)),
  );
  const positive = side(body.posEffects, body.positiveEffectPlaceHolders);
  const negative = side(body.negEffects, body.negativeEffectPlaceHolders);

  const compared = new Set(
    [
      body.instructionSet,
      ...[...body.posEffects, ...body.negEffects].map(({ instructionSet }) => instructionSet),
    ].flat(),
  );
  for (const bytes of body.rawData.dataValues)
    if (![...literalsByHash([bytes]).keys()].some((hash) => compared.has(String(hash))))
      caveats.add("A stored text does not hash to any value that the rule compares, so it is not shown.");

  const problems = new Problems();
  const text = { Condition: condition, PositiveEffects: positive, NegativeEffects: negative };
  const again = isReadable ? compileRule(text, scope, "", problems) : undefined;
  for (const { severity, message } of problems.list)
    if (severity === "error") caveats.add(`As text it would be refused: ${message}`);
  const fetches = (effects: Effect[]): boolean =>
    effects.some(
      ({ valid, effectType, dynamicParam }) =>
        valid && (effectType === EffectType.expression || (effectType === EffectType.event && dynamicParam)),
    );
  const lists = [
    ["placeHolders", "condition", true],
    ["positiveEffectPlaceHolders", "effects when true", fetches(body.posEffects)],
    ["negativeEffectPlaceHolders", "effects when false", fetches(body.negEffects)],
  ] as const;
  // Without a text that compiles, no foreign call counts as shown, so each one is named.
  for (const [list, part, isFetched] of lists)
    if (isFetched)
      for (const caveat of listCaveats(scope, body[list], again?.[list] ?? [], part)) caveats.add(caveat);
  return { condition, positive, negative, caveats: [...caveats] };
}
