import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { escapeControls } from "@/lib/model/format";
import { type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import type { RuleText } from "@/lib/systems/forte/language/decompile-rule";
import { shortenNumbers } from "@/lib/systems/forte/language/numbers";
import { spelling } from "@/lib/systems/forte/language/scope";
import type { PlainPolicy } from "@/lib/systems/forte/plain/stored";
import type { StoredRule, StoredTracker } from "@/lib/systems/forte/policy/content";
import { typeOfPType } from "@/lib/systems/forte/policy/types";
import type { Policy } from "@/lib/systems/forte/state";
import { unattachedRules } from "@/lib/systems/forte/usage";
import { rulePhrase, textOf, trackerType, valuePhrase } from "@/lib/systems/forte/words";
import { form, type PageContext } from "./parts";

const source = (text: string): ReactNode => (
  <code className="hex break-words whitespace-pre-wrap">{escapeControls(text)}</code>
);

function ruleRow(
  rule: StoredRule,
  text: RuleText,
  names: Names,
  meaning?: Sentence,
  position?: number,
): ReactNode {
  const { id, description } = rule;
  const lines: [string, string[]][] = [
    ["Condition", [text.condition]],
    ["If true", text.positive],
    ["If false", text.negative],
  ];
  return (
    <Row key={position ?? id}>
      <p className="font-medium">
        <Words sentence={rulePhrase(rule, "Rule")} names={names} />
      </p>
      {meaning && (
        <p>
          <Words sentence={meaning} names={names} />
        </p>
      )}
      {description && <p className="text-xs text-muted">{escapeControls(description)}</p>}
      <dl className="mt-1 grid grid-cols-[4.5rem_1fr] gap-x-2">
        {lines.map(([label, texts]) => (
          <div key={label} className="contents">
            <dt className="text-muted">{label}</dt>
            <dd className="min-w-0">
              {texts.length > 0 ? (
                texts.map((each, index) => <p key={index}>{source(shortenNumbers(each))}</p>)
              ) : (
                <span className="text-muted">Nothing</span>
              )}
            </dd>
          </div>
        ))}
      </dl>
      {text.caveats.map((caveat) => (
        <p key={caveat} className="mt-1 text-warn">
          {escapeControls(caveat)}
        </p>
      ))}
    </Row>
  );
}

export function ruleCards({ names }: PageContext, policy: Policy, plain: PlainPolicy): ReactNode {
  const text = textOf(policy);
  const rules = new Map(policy.rules.map((rule) => [rule.id, rule]));
  const idle = unattachedRules(policy);
  return (
    <>
      {policy.functions.map(({ selector, ruleIds, listed }) => {
        const {
          Name = selector,
          FunctionSignature = selector,
          EncodedValues = "",
        } = text.functions.get(selector) ?? {};
        return (
          <Card
            key={selector}
            title={`Rules for ${escapeControls(Name)}`}
            note={
              <>
                {source(FunctionSignature)}, selector {selector}. It is expected to send{" "}
                {EncodedValues ? source(EncodedValues) : "no values"}. Rules run in this order.
              </>
            }
            actions={!listed && <Badge tone="warn">Not in the policy's list</Badge>}
          >
            <Rows empty="No rule runs, so this policy lets every such call pass.">
              {ruleIds.flatMap((id, position) => {
                const rule = rules.get(id);
                if (!rule) return [];
                const words = text.ruleText(rule, selector);
                return [ruleRow(rule, words, names, plain.rule(words, selector), position)];
              })}
            </Rows>
          </Card>
        );
      })}
      {idle.length > 0 && (
        <Card
          title="Rules that never run"
          note="No calling function lists these rules. Their arguments are shown with the first function's parameter names."
        >
          <Rows>{idle.map((rule) => ruleRow(rule, text.ruleText(rule), names))}</Rows>
        </Card>
      )}
    </>
  );
}

export function foreignCallsCard({ names }: PageContext, policy: Policy): ReactNode {
  const text = textOf(policy);
  return (
    <Card title="Foreign calls">
      <Rows empty="None.">
        {policy.foreignCalls.map(({ id, name, address, selector, returnType }) => {
          const {
            Name = name,
            Function: fn = selector,
            ValuesToPass,
            MappedTrackerKeyValues: keys,
            CallingFunction,
          } = text.foreignCalls.get(id) ?? {};
          return (
            <Row
              key={id}
              aside={policy.emptyOracles.includes(address) && <Badge tone="bad">No contract there</Badge>}
            >
              {source(spelling({ prefix: "FC", name: Name }))} calls {source(fn)} on{" "}
              <Account address={address} names={names} />
              <p className="text-xs text-muted">
                Passes {ValuesToPass ? source(ValuesToPass) : "nothing"}
                {keys && <>, with the keys {source(keys)}</>}. Returns {typeOfPType(returnType)}.{" "}
                {CallingFunction && `For ${escapeControls(CallingFunction)}.`}
              </p>
            </Row>
          );
        })}
      </Rows>
    </Card>
  );
}

export function trackerValues(tracker: StoredTracker, plain: PlainPolicy): Sentence[] {
  const { keyType, mapped, value, initialValue, entries } = tracker;
  if (mapped)
    return entries.map(
      (entry) => say`${valuePhrase(typeOfPType(keyType), entry.key)}: ${plain.value(tracker, entry.value)}`,
    );
  return [
    say`${plain.value(tracker, value)}${value === initialValue ? "" : say` (it began at ${plain.value(tracker, initialValue)})`}`,
  ];
}

export function trackersCard(
  { engine, names, query }: PageContext,
  policy: Policy,
  plain: PlainPolicy,
): ReactNode {
  return (
    <Card title="Trackers" note="With their live values.">
      <Rows empty="None.">
        {policy.trackers.map((tracker) => {
          const values = pageOf(trackerValues(tracker, plain), query, 25, `tracker${tracker.id}`);
          return (
            <Row
              key={tracker.id}
              aside={
                !policy.cemented &&
                form(engine, "set-tracker", "Set", { policy: policy.id, tracker: String(tracker.id) })
              }
            >
              {source(spelling({ prefix: "TR", name: textOf(policy).trackers.get(tracker.id)?.Name ?? "" }))}{" "}
              <span className="text-xs text-muted">{trackerType(tracker)}</span>
              {values.items.map((sentence, position) => (
                <p key={position}>
                  <Words sentence={sentence} names={names} />
                </p>
              ))}
              <Pager paged={values} query={query} />
              {tracker.mapped && (
                <p className="text-xs text-muted">
                  Only keys that an admin has set can be listed. Rules may have written others.
                </p>
              )}
            </Row>
          );
        })}
      </Rows>
    </Card>
  );
}
