import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { listPath } from "@/components/paths";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { parsedBy } from "@/lib/kernel/fields";
import { type ListField, type ListInput, type ListReview, parseListInput } from "@/lib/kernel/list";
import { escapeControls, groupDigits, plural } from "@/lib/model/format";
import { readSheets, SPREADSHEET_TYPES } from "@/lib/spreadsheets/read-sheets";
import { Checkbox } from "./checkbox";
import { FileButton } from "./file-button";
import type { InputProps } from "./input-props";

const PROBLEMS_SHOWN = 200;
/** A browser lays out a longer text too slowly to type in. */
const LONGEST_SHOWN = 50_000;

function Review({
  review,
  input,
  change,
}: {
  review: ListReview;
  input: ListInput;
  change(fields: Partial<ListInput>): void;
}): ReactNode {
  const { wanted, alreadyTrue, repeated, problems, ignored, ambiguousDate, question, answered, removals } =
    review;
  if (question)
    return (
      <Notice tone="warn" title={escapeControls(question.text)}>
        <div className="mt-1 flex flex-wrap gap-1.5">
          {question.choices.map(({ value, label }) => (
            <Button
              key={value}
              onClick={() => change({ answers: { ...input.answers, [question.id]: value } })}
            >
              {label}
            </Button>
          ))}
        </div>
      </Notice>
    );
  if (ambiguousDate)
    return (
      <Notice tone="warn" title={`Which comes first in ${escapeControls(ambiguousDate)}?`}>
        <div className="mt-1 flex flex-wrap gap-1.5">
          <Button onClick={() => change({ dayOrder: "day-first" })}>The day</Button>
          <Button onClick={() => change({ dayOrder: "month-first" })}>The month</Button>
        </div>
      </Notice>
    );
  return (
    <>
      <Notice tone="neutral" title={`${plural(wanted.length, "row")} to apply`}>
        {removals !== undefined &&
          `${plural(wanted.length - removals, "addition")} and ${plural(removals, "removal")}. `}
        {groupDigits(alreadyTrue)} already true on chain
        {repeated > 0 && `, ${groupDigits(repeated)} repeated`}.{" "}
        {ignored.length > 0 && `Columns not used: ${escapeControls(ignored.slice(0, 20).join(", "))}. `}
        {input.dayOrder && (
          <>
            Dates are read {input.dayOrder.replace("-", " ")}.{" "}
            <Button small onClick={() => change({ dayOrder: undefined })}>
              Change
            </Button>
          </>
        )}
        {answered.length > 0 && (
          <p>
            {escapeControls(answered.join(" "))}{" "}
            <Button small onClick={() => change({ answers: undefined })}>
              Answer again
            </Button>
          </p>
        )}
      </Notice>
      {problems.length > 0 && (
        <>
          <Notice tone="bad" title={`${plural(problems.length, "row")} cannot be used`}>
            <ul>
              {problems.slice(0, PROBLEMS_SHOWN).map(({ row, message }) => (
                <li key={row}>
                  Row {row}: {escapeControls(message)}
                </li>
              ))}
            </ul>
            {problems.length > PROBLEMS_SHOWN && (
              <p>
                And rows{" "}
                {problems
                  .slice(PROBLEMS_SHOWN)
                  .map(({ row }) => row)
                  .join(", ")}
                .
              </p>
            )}
          </Notice>
          <Checkbox checked={input.skipBadRows === true} onChange={(skipBadRows) => change({ skipBadRows })}>
            Leave these rows out
          </Checkbox>
        </>
      )}
    </>
  );
}

export function ListInputField({ field, value, onChange, error, state, names }: InputProps): ReactNode {
  const { headers, listId, review } = field as ListField;
  const [fileError, setFileError] = useState<unknown>();
  const [sheets, setSheets] = useState<ListInput[]>([]);
  const input = parseListInput(value);
  const set = (next: ListInput): void => {
    setFileError(undefined);
    setSheets([]);
    onChange(JSON.stringify({ ...next, chainId: names.chainId }));
  };
  async function take(bytes: Uint8Array, file: string): Promise<void> {
    const found = (await readSheets(bytes)).map(({ name, text }) => ({
      text,
      fileName: name ? `${file}: ${name}` : file,
    }));
    const [only, other] = found;
    set(only && !other ? only : { text: "" });
    if (other) setSheets(found);
  }
  const reviewed = input.text.trim() === "" ? undefined : parsedBy(review).safeParse(value);
  const help = (
    <>
      Columns: {headers.join(", ")}. The{" "}
      <a className="link" href={listPath({ chainId: names.chainId, address: state.address }, listId)}>
        present list
      </a>{" "}
      shows the format.
    </>
  );
  return (
    <div className="space-y-3">
      {input.text.length > LONGEST_SHOWN ? (
        <p>
          {escapeControls(input.fileName ?? "The pasted text")} is too long to edit here.{" "}
          <Button small onClick={() => set({ text: "" })}>
            Clear it
          </Button>
        </p>
      ) : (
        <Labelled label={field.label} help={help} error={reviewed ? undefined : error}>
          {(control) => (
            <textarea
              {...control}
              rows={8}
              wrap="off"
              value={input.text}
              onChange={({ target }) =>
                set({
                  text: target.value,
                  dayOrder: input.dayOrder,
                  fileName: target.value ? input.fileName : undefined,
                })
              }
              placeholder={headers.join(",")}
              spellCheck={false}
              className="control hex block"
            />
          )}
        </Labelled>
      )}
      <FileButton
        label="Choose a CSV file or a workbook"
        accept={SPREADSHEET_TYPES}
        onFile={take}
        onError={setFileError}
      >
        <Upload aria-hidden className="size-4" /> Choose a file
      </FileButton>
      {sheets.length > 0 && (
        <Notice tone="warn" title="Which sheet is the list?">
          <div className="mt-1 flex flex-wrap gap-1.5">
            {sheets.map((sheet) => (
              <Button key={sheet.fileName} onClick={() => set(sheet)}>
                {escapeControls(sheet.fileName ?? "")}
              </Button>
            ))}
          </div>
        </Notice>
      )}
      <ErrorNotice title="The list cannot be read" error={fileError ?? reviewed?.error?.issues[0]?.message} />
      {reviewed?.data && (
        <Review review={reviewed.data} input={input} change={(fields) => set({ ...input, ...fields })} />
      )}
    </div>
  );
}
