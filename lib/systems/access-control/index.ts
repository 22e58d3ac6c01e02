import { accessControlAbi } from "@/contracts-abi/access-control";
import type { System } from "../system";
import { accessControlActions } from "./actions";
import { noAdminCheck } from "./checks";
import { explainAccessControlCall, explainAccessControlRevert } from "./explain";
import { accessControlFacts } from "./facts";
import { detectAccessControl, readAccessControl } from "./read";
import type { AccessControlState } from "./state";

export const accessControl: System<AccessControlState> = {
  name: "access-control",
  title: "AccessControl",
  abi: accessControlAbi,
  detect: detectAccessControl,
  read: readAccessControl,
  facts: accessControlFacts,
  explain: explainAccessControlCall,
  explainRevert: explainAccessControlRevert,
  actions: accessControlActions,
  checks: [noAdminCheck],
};
