import type { Address } from "viem";
import type { Call } from "@/lib/model/call";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { write } from "./actions/fields";
import { callsRefusedTo, governedBy, isSubscribed } from "./freezes";
import { contractRoles, oracleRoles, policyRoles, type RoleIds } from "./roles";
import {
  type AdminHolders,
  type CallingContract,
  type ForteState,
  type OracleFunction,
  oracleKey,
  type Policy,
} from "./state";
import { callsInUse } from "./usage";
import { oraclePhrase, policyPhrase } from "./words";

/** A common interface to the three admin roles: of a policy, of a calling contract and of a foreign call. */
export interface AdminRole {
  /** The value of a form's `role` field. */
  key: string;
  title: Sentence;
  holders: AdminHolders;
  /** Set for a policy's admin. */
  policyId?: string;
  roles(): RoleIds;
  nominate(nominee: Address): Call;
  confirm(): Call;
  /** Absent for a policy's admin, which the engine does not let renounce. */
  stepDown?(admin: Address): Call;
  /** What would begin to revert if this account took over. */
  revertsIfAdmin(nominee: Address): Sentence[];
}

export function policyAdminRole(state: ForteState, policy: Policy): AdminRole {
  const id = BigInt(policy.id);
  return {
    key: `policy:${id}`,
    title: say`admin of ${policyPhrase(policy)}`,
    holders: policy,
    policyId: policy.id,
    roles: () => policyRoles(policy.id),
    nominate: (nominee) => write(state.address, "proposeNewPolicyAdmin", [nominee, id]),
    confirm: () => write(state.address, "confirmNewPolicyAdmin", [id]),
    revertsIfAdmin: (nominee) =>
      callsRefusedTo(state, policy, nominee).map(
        (call) =>
          say`${account(nominee)} is not permitted to call ${oraclePhrase(call)}, so the rules that do would revert.`,
      ),
  };
}

export function contractAdminRole(state: ForteState, contract: CallingContract): AdminRole {
  const { address } = contract;
  return {
    key: `contract:${address}`,
    title: say`calling-contract admin of ${account(address)}`,
    holders: contract,
    roles: () => contractRoles(address),
    nominate: (nominee) => write(state.address, "proposeNewCallingContractAdmin", [address, nominee]),
    confirm: () => write(state.address, "confirmNewCallingContractAdmin", [address]),
    stepDown: (admin) => write(state.address, "renounceCallingContractAdminRole", [address, admin]),
    revertsIfAdmin: (nominee) =>
      state.policies
        .filter(
          (policy) =>
            policy.type === "closed" &&
            contract.policyIds.includes(policy.id) &&
            !isSubscribed(policy, nominee),
        )
        .map(
          (policy) =>
            say`${account(nominee)} is not a subscriber of the closed ${policyPhrase(policy)}, so every checked call would revert.`,
        ),
  };
}

export function oracleAdminRole(state: ForteState, oracle: OracleFunction): AdminRole {
  const { address, selector, admin } = oracle;
  const dependsOnAdmin = (policy: Policy): boolean =>
    policy.admin === admin &&
    governedBy(state, policy).length > 0 &&
    callsInUse(policy).some((call) => oracleKey(call) === oracleKey(oracle));
  return {
    key: `oracle:${oracleKey(oracle)}`,
    title: say`foreign-call admin of ${oraclePhrase(oracle)}`,
    holders: oracle,
    roles: () => oracleRoles(address, selector),
    nominate: (nominee) => write(state.address, "proposeNewForeignCallAdmin", [address, nominee, selector]),
    confirm: () => write(state.address, "confirmNewForeignCallAdmin", [address, selector]),
    stepDown: (holder) => write(state.address, "renounceForeignCallAdminRole", [address, selector, holder]),
    revertsIfAdmin: (nominee) =>
      (oracle.restricted && admin && nominee !== admin ? state.policies.filter(dependsOnAdmin) : []).map(
        (policy) =>
          say`The old admin would lose its permission, so the rules of its ${policyPhrase(policy)} would revert.`,
      ),
  };
}

export function adminRolesOf(state: ForteState): AdminRole[] {
  return [
    ...state.policies.map((policy) => policyAdminRole(state, policy)),
    ...state.contracts.map((contract) => contractAdminRole(state, contract)),
    ...state.oracles.map((oracle) => oracleAdminRole(state, oracle)),
  ];
}
