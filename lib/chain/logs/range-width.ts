const SUGGESTED_RANGE = /\[(0x[0-9a-f]+), ?(0x[0-9a-f]+)\]/i;
const STATED_WIDTHS = [
  /(\d[\d,]*k?)[ -](?:blocks?|range)\b/i,
  /(?:range|blocks|maximum)(?: is| of| set| to|:)* (\d[\d,]*k?)(?! ?(?:[\d,]|exceeds|results|logs))/i,
  /range \d+ exceeds limit of (\d+)/i,
  /block range exceeds server limit\D*(\d+)/i,
];

/** The range size that the node's error message suggests, if it is smaller than `asked`. */
export function hintedWidth(message: string, asked: number): number | undefined {
  const [, from, to] = SUGGESTED_RANGE.exec(message) ?? [];
  const stated = STATED_WIDTHS.map((pattern) => pattern.exec(message)?.[1] ?? "").map((text) =>
    Number(text.replaceAll(",", "").replace(/k$/i, "000")),
  );
  return [Number(to) - Number(from) + 1, ...stated].find((width) => width >= 1 && width < asked);
}

/**
 * The block range of one eth_getLogs. It shrinks when the node refuses, and grows back more slowly after each
 * refusal.
 */
export class RangeWidth {
  blocks = Number.MAX_SAFE_INTEGER;
  #successes = 0;
  #successesToGrow = 1;
  #justGrew = false;

  refused(asked: number, message: string, divisor: number): void {
    this.blocks = hintedWidth(message, asked) ?? Math.ceil(asked / divisor);
    if (this.#justGrew) this.#successesToGrow = Math.min(this.#successesToGrow * 2, 16);
    this.#justGrew = false;
    this.#successes = 0;
  }

  served(asked: number): void {
    if (asked < this.blocks) return;
    if (this.#justGrew) this.#successesToGrow = 1;
    this.#justGrew = ++this.#successes >= this.#successesToGrow;
    if (!this.#justGrew) return;
    this.blocks *= 2;
    this.#successes = 0;
  }
}
