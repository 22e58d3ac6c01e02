import { evaluateForm } from "@/lib/kernel/action";
import { head, words } from "./local-chain";

/** Fills in a system's form against the chain as it is now. */
export async function planWith(system, address, id, values) {
  const { state } = await system.read(await head(), address);
  const { errors, plan } = evaluateForm(
    system.actions.find((action) => action.id === id),
    state,
    values,
  );
  return { ...plan, errors, notes: (plan?.notes ?? []).map((note) => words(note)).join("\n") };
}

/** Whether the chain would accept the call from that account. */
export function succeeds(chain, account, { to, data }) {
  return chain.client.call({ account, to, data }).then(
    () => true,
    (error) => {
      if (!/revert/i.test(error.message)) throw error;
      return false;
    },
  );
}
