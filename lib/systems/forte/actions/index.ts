import { type Action, FieldError } from "@/lib/kernel/action";
import { type AnyForteState, type ForteState, isClient, isEngine } from "../state";
import { adminActions } from "./admins";
import { applyActions } from "./apply";
import { clientActions } from "./client";
import { editActions } from "./edit";
import { INCOMPLETE_HISTORY } from "./fields";
import { closePolicy, lifecycleActions } from "./lifecycle";
import { permissionActions } from "./permissions";
import { policyFromTemplate } from "./template";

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
      throw new FieldError(Object.keys(input)[0] ?? "policy", INCOMPLETE_HISTORY);
    },
  };
}

const engineActions: Action<ForteState>[] = [
  ...editActions.map(needingFullHistory),
  ...applyActions,
  needingFullHistory(closePolicy),
  ...lifecycleActions,
  ...adminActions,
  ...permissionActions,
];

export const forteActions: Action<AnyForteState>[] = [
  ...engineActions.map(only(isEngine)),
  ...[policyFromTemplate, ...clientActions].map(only(isClient)),
];
