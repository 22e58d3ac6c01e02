const ITEMS_PER_TURN = 10_000;

/** `items` in slices, between which the server answers other requests. */
export async function* inTurns<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let first = 0; first < items.length; first += ITEMS_PER_TURN) {
    if (first > 0) await new Promise((resolve) => setTimeout(resolve));
    yield items.slice(first, first + ITEMS_PER_TURN);
  }
}
