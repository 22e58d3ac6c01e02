import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { FactView } from "@/components/facts/fact";
import type { ViewProps } from "@/components/systems/types";
import { Account, OptionalAccount } from "@/components/text/account";
import { Card, Row } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { type Fact, factKey } from "@/lib/model/fact";
import type { SystemName } from "@/lib/model/system-name";
import type { Names } from "@/lib/names/names";
import type { ModifierState } from "@/lib/systems/shared/zodiac/modifier";

export function detachedNotice({ attached, target }: ModifierState, names: Names): ReactNode {
  if (attached !== false) return null;
  return (
    <Notice tone="warn" title="Not in force">
      <Account address={target} names={names} /> has not enabled this modifier, so its members can do nothing
      until it does.
    </Notice>
  );
}

export function settingsIn(facts: Fact[], ...prefixes: string[]): Fact[] {
  return facts.filter(
    (fact) => fact.kind === "setting" && prefixes.some((prefix) => fact.key.startsWith(prefix)),
  );
}

export function factRows(facts: Fact[], names: Names): ReactNode[] {
  return facts.map((fact) => (
    <Row key={factKey(fact)}>
      <FactView fact={fact} names={names} />
    </Row>
  ));
}

/** The addresses that `setUpCard` needs names for. */
export function wiringOf({ owner, avatar, target, mastercopy, guard }: ModifierState): unknown {
  return [owner, avatar, target, mastercopy, guard];
}

export function setUpCard(
  { state, view, reading }: ViewProps<ModifierState>,
  system: SystemName,
  names: Names,
): ReactNode {
  const parts = [
    ["Owner", state.owner],
    ["Avatar", state.avatar],
    ["Target", state.target],
    ["Guard", state.guard],
  ] as const;
  return (
    <Card
      title="Set-up"
      note="The owner sets every rule. Members act for the avatar, through the target."
      actions={["avatar", "target"].map((part) => (
        <FormLink key={part} contract={reading} system={system} action={`set-${part}`} quiet>
          Set the {part}
        </FormLink>
      ))}
    >
      <DetailList>
        {parts.map(
          ([label, address]) =>
            address && (
              <Detail key={label} label={label}>
                <Holder address={address} view={view} names={names} />
              </Detail>
            ),
        )}
        <Detail label="Mastercopy">
          <OptionalAccount address={state.mastercopy} names={names} />
        </Detail>
      </DetailList>
    </Card>
  );
}

/** The enabled members, each with a way to disable it. */
export function enabledRows(
  { state, view, reading }: ViewProps<ModifierState>,
  system: SystemName,
  names: Names,
): ReactNode[] {
  return state.modules.map((member) => (
    <Row
      key={member}
      aside={
        <FormLink
          contract={reading}
          system={system}
          action="disable-member"
          values={{ account: member }}
          quiet
        >
          Disable
        </FormLink>
      }
    >
      <Holder address={member} view={view} names={names} />
    </Row>
  ));
}
