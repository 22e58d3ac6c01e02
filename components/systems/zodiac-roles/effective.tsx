import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { account, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { keyPhrase } from "@/lib/systems/zodiac-roles/keys";
import type { Role, RolesState } from "@/lib/systems/zodiac-roles/state";
import { type Ancestry, readAncestry } from "@/lib/systems/zodiac-roles/sub-roles/ancestry";
import {
  type EffectivePermission,
  effectivePermissions,
} from "@/lib/systems/zodiac-roles/sub-roles/effective";
import { callee, optionsClause } from "@/lib/systems/zodiac-roles/words";
import type { ViewProps } from "../types";
import { ConditionView } from "./condition";

const FATES: Record<EffectivePermission["fate"], { label: string; tone: Tone }> = {
  passes: { label: "Passes", tone: "good" },
  narrowed: { label: "Narrowed", tone: "warn" },
  dead: { label: "Dead", tone: "bad" },
};

function route(role: Role, { parents, end }: Ancestry): Sentence {
  const hops = parents.flatMap(
    ({ state, role: key }) => say` → ${key ? keyPhrase(key) : "no role"} on ${account(state.address)}`,
  );
  return say`${keyPhrase(role.key)}${hops} → ${account(end.address)}`;
}

function effectiveRow(permission: EffectivePermission, names: Names, isCertain: boolean): ReactNode {
  const { target, selector, conditions, options, fate, limits } = permission;
  const what = selector
    ? say`Call ${callee(target, selector)}`
    : say`Call every function of ${account(target)}`;
  const badge =
    isCertain || fate === "dead" ? (
      <Badge tone={FATES[fate].tone}>{FATES[fate].label}</Badge>
    ) : (
      <Badge tone="warn">Not known</Badge>
    );
  return (
    <Row key={`${target}/${selector}`} aside={badge}>
      <Words sentence={say`${what}${optionsClause(options)}`} names={names} />
      {selector && conditions && (
        <ConditionView conditions={conditions} target={target} selector={selector} names={names} />
      )}
      {limits.map((limit) => (
        <div
          key={JSON.stringify(limit)}
          className={`mt-1.5 rounded-md px-2.5 py-1.5 ${fate === "dead" ? "bg-bad-soft" : "bg-warn-soft"}`}
        >
          <Words sentence={limit.text} names={names} />
          {selector && limit.conditions && (
            <ConditionView
              conditions={limit.conditions}
              target={target}
              selector={selector}
              names={names}
              hideFree
            />
          )}
        </div>
      ))}
    </Row>
  );
}

/** For a role whose modifier acts through another. Null for one that acts on its account directly. */
export async function effectiveCard(
  { state, view, query }: ViewProps<RolesState>,
  role: Role,
): Promise<ReactNode> {
  const ancestry = await readAncestry(view, state);
  const { parents, end, gaps } = ancestry;
  if (parents.length === 0 && (end.kind === "account" || end.kind === "detached")) return null;
  const permissions = effectivePermissions(state, role, ancestry);
  const paged = pageOf(permissions, query, 100, "effective");
  const names = await resolveNames(view, [route(role, ancestry), paged.items]);
  const isCertain = end.kind !== "unread";
  const counts = Object.keys(FATES).map(
    (fate) => permissions.filter((permission) => permission.fate === fate).length,
  );
  return (
    <Card
      title="Effective permissions"
      note={`A call must pass every modifier on the way.${isCertain ? ` Passing: ${counts[0]}; narrowed: ${counts[1]}; dead: ${counts[2]}.` : ""}`}
    >
      <CardBody>
        <p>
          <Words sentence={route(role, ancestry)} names={names} />
        </p>
        <Gaps gaps={gaps} subject="What the parents allow" names={names} />
        {end.kind === "modifier" && (
          <Notice tone="warn">
            <Words
              sentence={say`${account(end.address)} is a modifier of another kind. It, or what lies beyond it, may delay or refuse what passes here.`}
              names={names}
            />
          </Notice>
        )}
      </CardBody>
      <div className="border-t">
        <Rows empty="The role has no live permissions.">
          {paged.items.map((permission) => effectiveRow(permission, names, isCertain))}
        </Rows>
      </div>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
