import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";

type Question<Answer> = (view: ChainView, address: Address) => Promise<Answer>;

/** Unlike `sharedRead`, this also remembers the answers on a simulated view. */
export function oncePerView<Answer>(ask: Question<Answer>): Question<Answer> {
  const asked = new WeakMap<ChainView, Map<Address, Promise<Answer>>>();
  return (view, address) => {
    const ofView = asked.get(view) ?? new Map<Address, Promise<Answer>>();
    const answer = ofView.get(address) ?? ask(view, address);
    asked.set(view, ofView.set(address, answer));
    return answer;
  };
}
