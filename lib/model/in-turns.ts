/** Also few enough that one slice of a streamed answer is compressed while the next is written. */
const ITEMS_PER_TURN = 2_000;

/** Lets the server answer other requests before a long computation goes on. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Yields `items` in slices, releasing the event loop between them. */
export async function* inTurns<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let first = 0; first < items.length; first += ITEMS_PER_TURN) {
    if (first > 0) await nextTurn();
    yield items.slice(first, first + ITEMS_PER_TURN);
  }
}
