import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { FileButton } from "@/components/inputs/file-button";
import { batchPath } from "@/components/paths";
import { updateDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { chainInfo } from "@/lib/config/chains";
import { appendDraft, draftOfCalls } from "@/lib/drafts/draft";
import { escapeControls, plural } from "@/lib/model/format";
import { SPREADSHEET_TYPES } from "@/lib/spreadsheets/read-sheets";
import type { ImportedBatch } from "@/lib/tx-builder";
import { readBatchFile } from "./read-batch-file";

type Step = { error: unknown } | { batch: ImportedBatch; fileName: string; added: boolean };

export interface FileImport {
  button: ReactNode;
  report: ReactNode;
}

export function useFileImport(chainId: number, sender: Address | null): FileImport {
  const [step, setStep] = useState<Step>();

  function add(batch: ImportedBatch, fileName: string, to: number): void {
    try {
      updateDraft(to, (draft) =>
        appendDraft(
          draft,
          draftOfCalls(to, batch.safe ?? null, batch.title ?? "", batch.calls, batch.signatures),
        ),
      );
      setStep({ batch, fileName, added: true });
    } catch (error) {
      setStep({ error });
    }
  }

  async function read(bytes: Uint8Array, fileName: string): Promise<void> {
    const batch = await readBatchFile(bytes, chainId, sender);
    if (batch.calls.length === 0) throw new Error("The file holds no calls.");
    if (batch.chainId === chainId) add(batch, fileName, chainId);
    else setStep({ batch, fileName, added: false });
  }

  function report(): ReactNode {
    if (!step) return null;
    if ("error" in step)
      return <ErrorNotice title="The file was not imported, and the batch is unchanged" error={step.error} />;
    const { batch, fileName, added } = step;
    if (added)
      return (
        <Notice
          tone={batch.notes.length > 0 ? "warn" : "info"}
          title={`Imported ${plural(batch.calls.length, "call")} from ${escapeControls(fileName)}`}
        >
          {batch.notes.map((note) => (
            <p key={note}>{escapeControls(note)}</p>
          ))}
          {!batch.safe && <p>The file names no Safe, so check the sender.</p>}
        </Notice>
      );
    if (batch.chainId !== undefined)
      return (
        <Notice tone="bad" title="The file was not imported: it is for another chain">
          It is for {chainInfo(batch.chainId).name}, and this batch is on {chainInfo(chainId).name}. Import it
          into{" "}
          <a className="link" href={batchPath(batch.chainId)}>
            your batch on {chainInfo(batch.chainId).name}
          </a>
          .
        </Notice>
      );
    return (
      <Notice tone="warn" title="The file names no chain">
        <Button className="mt-1" onClick={() => add(batch, fileName, chainId)}>
          It is for {chainInfo(chainId).name}: import it
        </Button>
      </Notice>
    );
  }

  const button = (
    <FileButton
      label="Import a Transaction Builder file"
      accept={`.json,application/json,${SPREADSHEET_TYPES}`}
      onFile={read}
      onError={(error) => setStep({ error })}
    >
      <Upload aria-hidden className="size-4" />
      Import
    </FileButton>
  );
  return { button, report: report() };
}
