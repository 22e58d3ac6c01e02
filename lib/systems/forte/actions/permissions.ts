import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField, confirmationField } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { type ForteState, findOracle, type OracleFunction, oracleKey } from "../state";
import { callsInUse } from "../usage";
import { oraclePhrase, policyList } from "../words";
import { adminAuthority, write } from "./fields";

const action = actionsFor<ForteState>();

const common = {
  group: "Oracles",
  available: ({ oracles }: ForteState): boolean => oracles.some(({ restricted }) => restricted),
  authority: (state: ForteState, { oracle }: { oracle?: string }): Authority | undefined =>
    adminAuthority(findOracle(state, oracle), "the function's foreign-call admin"),
};

function oracleField({ oracles }: ForteState): Field<string> {
  return choiceField(
    "Oracle function",
    oracles
      .filter(({ restricted }) => restricted)
      .map((each) => ({ value: oracleKey(each), label: oraclePhrase(each) })),
  );
}

function chosen(state: ForteState, key: string): OracleFunction {
  const oracle = findOracle(state, key);
  if (!oracle) throw new FieldError("oracle", "Choose one.");
  return oracle;
}

export const permissionActions: Action<ForteState>[] = [
  action({
    ...common,
    id: "permit-admin",
    title: "Permit a policy admin",
    summary: "Let an account's policies call a restricted oracle function.",
    fields: (state) => ({ oracle: oracleField(state), account: addressField("Policy admin") }),
    plan(state, input) {
      const { address, selector, allowed } = chosen(state, input.oracle);
      if (allowed.includes(input.account))
        throw new FieldError("account", "This account is already permitted.");
      return {
        calls: [write(state.address, "addAdminToPermissionList", [address, input.account, selector])],
      };
    },
  }),
  action({
    ...common,
    id: "revoke-permission",
    title: "Revoke a policy admin's permission",
    summary: "Stop an account's policies from calling a restricted oracle function.",
    fields(state, typed) {
      const { allowed = [], listed = [] } = findOracle(state, typed.oracle) ?? {};
      return {
        oracle: oracleField(state),
        account: accountChoiceField("Policy admin", [...new Set([...allowed, ...listed])]),
      };
    },
    plan(state, input) {
      const { address, selector } = chosen(state, input.oracle);
      const broken = state.policies.filter(
        (policy) =>
          policy.admin === input.account &&
          callsInUse(policy).some((call) => oracleKey(call) === input.oracle),
      );
      return {
        calls: [write(state.address, "removeFromPermissionList", [address, selector, input.account])],
        notes:
          broken.length > 0
            ? [say`Rules of ${policyList(broken.map(({ id }) => id))} call it, and will revert.`]
            : [],
      };
    },
  }),
  action({
    ...common,
    id: "lift-restriction",
    title: "Lift a restriction",
    summary: "Let every policy call an oracle function.",
    fields: (state) => ({
      oracle: oracleField(state),
      confirm: confirmationField(
        "LIFT",
        "To restrict it again, its admin must renounce and the oracle must appoint a new one.",
      ),
    }),
    plan(state, input) {
      const { address, selector } = chosen(state, input.oracle);
      return { calls: [write(state.address, "removeForeignCallPermissions", [address, selector])] };
    },
  }),
];
