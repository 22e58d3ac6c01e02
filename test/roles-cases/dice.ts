import { createHash } from "node:crypto";

/** Seeded choices. A round's own seed repeats it without the rounds before. */
export function makeDice(seed) {
  let pool = Buffer.alloc(0);
  let used = 0;
  let refills = 0;
  const below = (bound) => {
    if (used === pool.length) {
      pool = createHash("shake256", { outputLength: 4096 }).update(`${seed}/${refills++}`).digest();
      used = 0;
    }
    used += 4;
    return pool.readUInt32BE(used - 4) % bound;
  };
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (options) => options[below(options.length)],
    times: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, at) => make(at)),
  };
}
