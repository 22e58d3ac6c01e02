import { type Action, FieldError } from "../../action";
import { type AnyForteState, type ForteState, isEngine } from "../state";
import { editActions } from "./edit";

/** Offers an action only on the kind of contract that it is written for. */
function only<State extends AnyForteState>(
  fits: (state: AnyForteState) => state is State,
): (action: Action<State>) => Action<AnyForteState> {
  return (action) => ({
    ...(action as Action<AnyForteState>),
    available: (state) => fits(state) && (action.available?.(state) ?? true),
  });
}

/** Rule ids, subscribers and calling contracts are known only from events, so a gap would give wrong calls. */
function needingFullHistory(action: Action<ForteState>): Action<ForteState> {
  return {
    ...action,
    plan(state, input) {
      if (state.hasFullHistory) return action.plan(state, input);
      throw new FieldError(
        Object.keys(input)[0] ?? "policy",
        "Part of the engine's history could not be read, and this change depends on it.",
      );
    },
  };
}

export const forteActions: Action<AnyForteState>[] = [
  ...editActions.map(needingFullHistory).map(only(isEngine)),
];
