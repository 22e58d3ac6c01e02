import { decodeErrorResult, type Hex, zeroAddress } from "viem";
import { gatekeepers } from "@/lib/kernel/direction";
import { explainer } from "@/lib/kernel/explainer";
import type { System } from "@/lib/kernel/system";
import type { Statement } from "@/lib/model/fact";
import { account, role, type Sentence, say } from "@/lib/model/sentence";
import {
  accessControlFacts,
  accessControlPowers,
  explainAccessControlCall,
  explainAccessControlRevert,
} from "../access-control";
import { cmtatAbi, cmtatOwnAbi } from "./abi";
import { cmtatActions, cmtatMembers } from "./actions";
import { cmtatChecks, formerAdminCheck } from "./checks";
import { detectCmtat, readCmtat } from "./read";
import { type CmtatState, holdersOf, roleId } from "./state";

function facts(state: CmtatState): Statement[] {
  const implied = state.roles.flatMap(({ id, members }) =>
    holdersOf(state, id)
      .slice(members.length)
      .map(
        (admin): Statement => ({
          kind: "member",
          role: id,
          account: admin,
          implicit: true,
          text: say`${account(admin)} holds ${role(id)} as a default admin`,
        }),
      ),
  );
  const all = [...accessControlFacts(state), ...implied];
  if (state.engine && state.engine !== zeroAddress)
    all.push({
      kind: "control",
      power: "authorization-engine",
      account: state.engine,
      text: say`${account(state.engine)} can veto every grant and revocation`,
    });
  return all;
}

const explainOwnCall = explainer(cmtatOwnAbi, {
  transferAdminshipDirectly: ([next], token) =>
    say`Hand the default admin of ${account(token)} to ${account(next)} at once`,
  setAuthorizationEngine: ([engine], token) =>
    say`Give ${account(engine)} a permanent veto over the roles of ${account(token)}`,
});

function explainRevert(data: Hex): Sentence | undefined {
  const { errorName } = decodeErrorResult({ abi: cmtatAbi, data });
  if (errorName === "CMTAT_AuthorizationModule_InvalidAuthorization")
    return say`the authorization engine vetoed it`;
  if (errorName === "CMTAT_AuthorizationModule_AuthorizationEngineAlreadySet")
    return say`the authorization engine can be set only once`;
  return explainAccessControlRevert(data);
}

export const cmtat: System<CmtatState> = {
  name: "cmtat",
  title: "CMTAT",
  events: cmtatAbi,
  abi: cmtatAbi,
  detect: detectCmtat,
  read: readCmtat,
  facts,
  explain: (token, data) => explainOwnCall(token, data) ?? explainAccessControlCall(token, data),
  explainRevert,
  directions: [gatekeepers(/^authorization-engine$/)],
  powers: {
    ...accessControlPowers,
    adminRoles: (state) => [...accessControlPowers.adminRoles(state), roleId("PROXY_UPGRADE_ROLE")],
  },
  actions: cmtatActions,
  sections: [cmtatMembers],
  verifiedSettings: /^(roleAdmin:.*|defaultAdminDelay)$/,
  checks: cmtatChecks,
  changeChecks: [formerAdminCheck],
};
