"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { keccak256, stringToBytes, toFunctionSelector } from "viem";
import { ownKey } from "@/components/storage/own-key";
import { type OwnNames, updateOwnNames, useOwnNames } from "@/components/storage/own-names";
import { Button } from "@/components/ui/button";
import { Card, CardBody, Columns, Row, Rows } from "@/components/ui/card";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { parsePastedAbi } from "@/lib/abi/pasted-abi";
import { parseContractId } from "@/lib/config/contract-id";
import { escapeControls, plural } from "@/lib/model/format";
import { LONGEST_LABEL } from "@/lib/names/address-book";

type Section = Exclude<keyof OwnNames, "version">;

function forget(section: Section, key: string): void {
  updateOwnNames((names) => ({
    ...names,
    [section]: Object.fromEntries(Object.entries(names[section]).filter(([each]) => each !== key)),
  }));
}

function save(form: FormData): void {
  const field = (name: string): string => String(form.get(name)).trim();
  const roles = field("roles")
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (!field("label") && !field("abi") && roles.length === 0)
    throw new Error("Enter a label, an ABI or role names.");
  const contract = field("label") || field("abi") ? parseContractId(field("contract")) : undefined;
  const key = contract ? ownKey(contract.chainId, contract.address) : "";
  const functions = field("abi")
    ? parsePastedAbi(field("abi")).map((fn) => [toFunctionSelector(fn), fn])
    : [];
  updateOwnNames((names) => ({
    ...names,
    labels: field("label") ? { ...names.labels, [key]: field("label") } : names.labels,
    abis:
      functions.length > 0
        ? { ...names.abis, [key]: { ...names.abis[key], ...Object.fromEntries(functions) } }
        : names.abis,
    roles: {
      ...names.roles,
      ...Object.fromEntries(roles.map((name) => [keccak256(stringToBytes(name)), name])),
    },
  }));
}

function savedRow(section: Section, key: string, text: string): ReactNode {
  return (
    <Row
      key={section + key}
      aside={
        <Button small variant="quiet" onClick={() => forget(section, key)}>
          Forget
        </Button>
      }
    >
      {escapeControls(text)}
      <span className="hex block text-xs text-muted">
        {section === "roles" ? (
          key
        ) : (
          <a className="link" href={`/${key}`}>
            {key}
          </a>
        )}
      </span>
    </Row>
  );
}

export function OwnNamesEditor({ contract }: { contract?: string }): ReactNode {
  const own = useOwnNames();
  const [result, setResult] = useState<{ error?: unknown }>();
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    try {
      save(new FormData(event.currentTarget));
      setResult({});
    } catch (error) {
      setResult({ error });
    }
  }
  return (
    <Columns>
      <Card title="Add names">
        <form onSubmit={submit}>
          <CardBody>
            <Labelled label="Address" help="With its chain, as in eth:0x….">
              {(control) => (
                <input
                  {...control}
                  name="contract"
                  defaultValue={contract}
                  spellCheck={false}
                  className="control hex"
                />
              )}
            </Labelled>
            <Labelled label="Label">
              {(control) => <input {...control} name="label" maxLength={LONGEST_LABEL} className="control" />}
            </Labelled>
            <Labelled label="ABI" help="JSON, a compiler artifact, or one signature to a line.">
              {(control) => (
                <textarea {...control} name="abi" rows={6} spellCheck={false} className="control hex" />
              )}
            </Labelled>
            <Labelled
              label="Role names"
              help="Such as KEEPER_ROLE. A name is shown wherever its hash is a role's id."
            >
              {(control) => <input {...control} name="roles" spellCheck={false} className="control hex" />}
            </Labelled>
            <ErrorNotice title="Nothing was saved" error={result?.error} />
            {result && !result.error && <Notice tone="info" title="Saved in this browser" />}
            <Button type="submit" variant="primary">
              Save
            </Button>
          </CardBody>
        </form>
      </Card>
      <Card title="Saved">
        <Rows empty="Nothing yet.">
          {[
            ...Object.entries(own.labels).map(([key, label]) => savedRow("labels", key, label)),
            ...Object.entries(own.abis).map(([key, abi]) =>
              savedRow("abis", key, `ABI with ${plural(Object.keys(abi).length, "function")}`),
            ),
            ...Object.entries(own.roles).map(([key, name]) => savedRow("roles", key, name)),
          ]}
        </Rows>
      </Card>
    </Columns>
  );
}
