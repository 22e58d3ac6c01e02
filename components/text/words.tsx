import { Fragment, type ReactNode } from "react";
import { escapeControls, formatTime, quotable, shortHex } from "@/lib/model/format";
import type { Phrase, Sentence } from "@/lib/model/sentence";
import { amountText, CLAIM_WORDS, findFunction, type Names } from "@/lib/names/names";
import { Account } from "./account";
import { OwnRoleName } from "./own-name";
import { Raw } from "./raw";

function RoleName({ id, name }: { id: string; name?: string }): ReactNode {
  return (
    <Raw className="role" label="Role id" value={id}>
      {name ? escapeControls(name) : <OwnRoleName id={id} fallback={shortHex(id)} />}
    </Raw>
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
        <Raw as="code" className="token font-semibold" label="Selector" value={phrase.selector}>
          {escapeControls(fn?.name ?? phrase.selector)}
        </Raw>
        {source && <span className="text-muted"> ({CLAIM_WORDS[source]})</span>}
      </>
    );
  }
  if ("amount" in phrase)
    return (
      <Raw as="bdi" className="font-medium tabular-nums" label="In the smallest unit" value={phrase.amount}>
        {amountText(phrase.amount, phrase.token, names)}
      </Raw>
    );
  if ("time" in phrase)
    return (
      <Raw label="Unix time" value={String(phrase.time)}>
        {formatTime(phrase.time)}
      </Raw>
    );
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
