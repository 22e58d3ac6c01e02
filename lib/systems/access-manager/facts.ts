import { selectorOf } from "@/lib/abi/selectors";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, functionOf, quote, type Sentence, say, time } from "@/lib/model/sentence";
import { isBuiltIn } from "./requirement";
import { ADMIN_ROLE, type Delay, type ManagerState, type Member, type Role, type Target } from "./state";
import { delayWords, isDelayed, memberTerms, roleWords } from "./words";

// Times stay out of the values and appear only in the text: a preview cannot know when it will be executed.

export function memberFact(role: Role, member: Member, text: Sentence): Statement {
  const terms = memberTerms(member);
  return {
    kind: "member",
    role: role.id,
    account: member.account,
    executionDelay: member.delay.seconds,
    ...(member.delay.next && { nextExecutionDelay: member.delay.next.seconds }),
    ...(member.startsAt !== undefined && { waiting: true }),
    text: terms.length > 0 ? say`${text}, ${terms}` : text,
  };
}

function delayFacts(key: string, delay: Delay, text: Sentence): Statement[] {
  const value = { seconds: delay.seconds, next: delay.next?.seconds ?? null };
  return isDelayed(delay) ? [setting(key, value, text)] : [];
}

function roleFacts(state: ManagerState, role: Role): Statement[] {
  const { id, label, admin, guardian, grantDelay } = role;
  const name = roleWords(id, state);
  const facts = role.members.map((member) =>
    memberFact(role, member, say`${account(member.account)} holds ${name}`),
  );
  if (label) facts.push(setting(`label:${id}`, label, say`The label of ${roleWords(id)} is ${quote(label)}`));
  if (admin !== ADMIN_ROLE)
    facts.push(
      setting(`roleAdmin:${id}`, admin, say`${name} is granted and revoked by ${roleWords(admin, state)}`),
    );
  if (guardian !== ADMIN_ROLE)
    facts.push(
      setting(
        `roleGuardian:${id}`,
        guardian,
        say`${roleWords(guardian, state)} may cancel what ${name} schedules`,
      ),
    );
  const wait = say`A new member of ${name} waits ${delayWords(grantDelay)}`;
  return [...facts, ...delayFacts(`grantDelay:${id}`, grantDelay, wait)];
}

function targetFacts(state: ManagerState, target: Target): Statement[] {
  const { address, isManaged, closed, adminDelay } = target;
  const permissions = target.functions.map(
    ({ selector, role }): Statement => ({
      kind: "permission",
      role,
      target: address,
      selector,
      ...inactive(closed && "The target is closed. Opening it puts this in force."),
      ...inactive(isBuiltIn(state, address, selector) && "The manager's code decides who may call this."),
      text: say`${roleWords(role, state)} may call ${functionOf(address, selector)} on ${account(address)}${isManaged ? "" : ", through the manager"}`,
    }),
  );
  const refusal = say`${account(address)} is closed: the manager refuses every call to it`;
  const wait = say`A change to the rules for ${account(address)} waits ${delayWords(adminDelay)}`;
  return [
    ...permissions,
    ...(closed ? [setting(`closed:${address}`, true, refusal)] : []),
    ...delayFacts(`adminDelay:${address}`, adminDelay, wait),
  ];
}

export function managerFacts(state: ManagerState): Statement[] {
  return [
    ...state.roles.flatMap((role) => roleFacts(state, role)),
    ...state.targets.flatMap((target) => targetFacts(state, target)),
    ...state.operations.map(({ id, caller, call, readyAt }) =>
      setting(
        `operation:${id}`,
        { caller, calls: [call] },
        say`${account(caller)} has scheduled ${functionOf(call.to, selectorOf(call.data))} on ${account(call.to)}, which can run from ${time(readyAt)}`,
      ),
    ),
  ];
}
