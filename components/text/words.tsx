import { Fragment, type ReactNode } from "react";
import { escapeControls, formatTime, quotable, shortHex } from "@/lib/model/format";
import type { Phrase, Sentence } from "@/lib/model/sentence";
import { amountText, CLAIM_WORDS, findFunction, type Names } from "@/lib/names/names";
import { Account } from "./account";
import { OwnRoleName } from "./own-name";

function RoleName({ id, name }: { id: string; name?: string }): ReactNode {
  return (
    <span className="role" title={id}>
      {name ? escapeControls(name) : <OwnRoleName id={id} fallback={shortHex(id)} />}
    </span>
  );
}

function phraseView(phrase: Phrase, names: Names): ReactNode {
  if (typeof phrase === "string") return escapeControls(phrase);
  if ("account" in phrase) return <Account address={phrase.account} names={names} />;
  if ("role" in phrase)
    return (
      <RoleName
        id={phrase.role}
        name={phrase.name ?? names.roles[phrase.role] ?? names.roleHints[phrase.role]}
      />
    );
  if ("selector" in phrase) {
    const { fn, source } = findFunction(names, phrase.target, phrase.selector);
    return (
      <>
        <code className="token font-semibold" title={`Selector ${phrase.selector}`}>
          {escapeControls(fn?.name ?? phrase.selector)}
        </code>
        {source && <span className="text-muted"> ({CLAIM_WORDS[source]})</span>}
      </>
    );
  }
  if ("amount" in phrase)
    return (
      <bdi className="font-medium tabular-nums" title={`Exactly ${phrase.amount} of the smallest unit`}>
        {amountText(phrase.amount, phrase.token, names)}
      </bdi>
    );
  if ("time" in phrase) return <span title={`Unix time ${phrase.time}`}>{formatTime(phrase.time)}</span>;
  if ("code" in phrase) return <code className="token">{escapeControls(phrase.code)}</code>;
  return (
    <q>
      <bdi>{quotable(phrase.quote)}</bdi>
    </q>
  );
}

/** A sentence, with its addresses, roles, functions and amounts named. */
export function Words({ sentence, names }: { sentence: Sentence; names: Names }): ReactNode {
  return sentence.map((phrase, position) =>
    typeof phrase === "string" ? (
      escapeControls(phrase)
    ) : (
      <Fragment key={position}>{phraseView(phrase, names)}</Fragment>
    ),
  );
}
