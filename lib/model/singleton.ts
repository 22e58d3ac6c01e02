/** One value per process. A module variable is not enough: Next bundles a module once per kind of route. */
export function singleton<Value>(name: string, create: () => Value): Value {
  const holder = globalThis as Record<symbol, unknown>;
  const key = Symbol.for(`ambit.${name}`);
  holder[key] ??= create();
  return holder[key] as Value;
}
