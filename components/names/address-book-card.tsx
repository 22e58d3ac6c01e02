"use client";

import { type ReactNode, useState } from "react";
import { FileButton } from "@/components/inputs/file-button";
import { download } from "@/components/storage/download";
import { updateOwnNames, useOwnNames } from "@/components/storage/own-names";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { escapeControls, plural } from "@/lib/model/format";
import { decodeAddressBook, readAddressBook, writeAddressBook } from "@/lib/names/address-book";
import { SPREADSHEET_TYPES } from "@/lib/spreadsheets/read-sheets";
import type { RowProblem } from "@/lib/spreadsheets/read-table";

const PROBLEMS_SHOWN = 20;

/** `onlyChainId` is the console's chain, when it has just one. */
export function AddressBookCard({ onlyChainId }: { onlyChainId?: number }): ReactNode {
  const { labels } = useOwnNames();
  const [result, setResult] = useState<{
    added?: number;
    kept?: number;
    problems?: RowProblem[];
    error?: unknown;
  }>({});
  async function take(bytes: Uint8Array): Promise<void> {
    const { book, problems } = readAddressBook(await decodeAddressBook(bytes), onlyChainId);
    const keys = Object.keys(book);
    updateOwnNames((names) => ({ ...names, labels: { ...book, ...names.labels } }));
    setResult({
      added: keys.filter((key) => !labels[key]).length,
      kept: keys.filter((key) => labels[key] && labels[key] !== book[key]).length,
      problems,
    });
  }
  const { added, kept = 0, problems = [], error } = result;
  return (
    <Card
      title="Address book"
      note="Your labels as CSV, in the format of Safe's address book: address, name, chainId. A workbook or Safe's data export imports too. Importing drops invisible characters from names."
    >
      <CardBody>
        <div className="flex gap-1.5">
          <FileButton
            label="Import an address book"
            accept={`${SPREADSHEET_TYPES},.json`}
            onFile={take}
            onError={(failure) => setResult({ error: failure })}
          >
            Import
          </FileButton>
          <Button
            disabled={Object.keys(labels).length === 0}
            onClick={() => download("address-book.csv", writeAddressBook(labels), "text/csv")}
          >
            Export CSV
          </Button>
        </div>
        <ErrorNotice title="Nothing was imported" error={error} />
        {added !== undefined && (
          <Notice
            tone={problems.length > 0 ? "warn" : "info"}
            title={`${plural(added, "label")} added, ${plural(problems.length, "row")} left out`}
          >
            {kept > 0 && (
              <p>
                You already had another label for {plural(kept, "address", "addresses")}, and yours was kept.
              </p>
            )}
            {problems.slice(0, PROBLEMS_SHOWN).map(({ row, message }) => (
              <p key={row}>
                Row {row}: {escapeControls(message)}
              </p>
            ))}
          </Notice>
        )}
      </CardBody>
    </Card>
  );
}
