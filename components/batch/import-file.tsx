import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { FileButton } from "@/components/inputs/file-button";
import { batchPath } from "@/components/paths";
import { updateDraft, useDraft } from "@/components/storage/use-draft";
import { Button } from "@/components/ui/button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { chainInfo } from "@/lib/config/chains";
import { appendDraft, draftOfCalls, emptyDraft } from "@/lib/drafts/draft";
import { escapeControls, plural } from "@/lib/model/format";
import { SPREADSHEET_TYPES } from "@/lib/spreadsheets/read-sheets";
import { type BatchFile, readBatchFile } from "./read-batch-file";

type Step = { reading: string } | { error: unknown } | { batch: BatchFile; fileName: string; added: boolean };

export interface FileImport {
  button: ReactNode;
  report: ReactNode;
}

function Lines({ lines }: { lines: string[] }): ReactNode {
  return lines.map((line) => (
    <p key={line} className="wrap-anywhere">
      {escapeControls(line)}
    </p>
  ));
}

export function useFileImport(chainId: number, sender: Address | null): FileImport {
  const [step, setStep] = useState<Step>();
  const { draft: current = emptyDraft(chainId) } = useDraft(chainId);

  function add(batch: BatchFile, fileName: string, to: number): void {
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
    setStep({ reading: fileName });
    const batch = await readBatchFile(bytes, fileName, { ...current, sender });
    const { calls, unresolved } = batch;
    if (calls.length === 0 && !unresolved) throw new Error("The file holds no calls.");
    if (batch.chainId === chainId && calls.length > 0 && !unresolved?.length) add(batch, fileName, chainId);
    else setStep({ batch, fileName, added: false });
  }

  function report(): ReactNode {
    if (!step) return null;
    if ("reading" in step) return <Notice tone="info" title={`Reading ${escapeControls(step.reading)}…`} />;
    if ("error" in step)
      return <ErrorNotice title="The file was not imported, and the batch is unchanged" error={step.error} />;
    const { batch, fileName, added } = step;
    const { calls, unresolved } = batch;
    if (added)
      return (
        <Notice
          tone={batch.notes.length > 0 || unresolved?.length ? "warn" : "info"}
          title={`Imported ${plural(batch.calls.length, "call")} from ${escapeControls(fileName)}`}
        >
          {unresolved?.length === 0 && <p>In a simulation, the chain then matches the file.</p>}
          <Lines lines={[...batch.notes, ...(unresolved ?? []).map((each) => `Not planned: ${each}`)]} />
          {!batch.safe && <p>The file names no Safe, so check the sender.</p>}
        </Notice>
      );
    if (unresolved?.length === 0)
      return (
        <Notice tone="info" title={`There is nothing to add from ${escapeControls(fileName)}`}>
          The chain matches it{current.items.length > 0 && ", once this batch is executed"}.
        </Notice>
      );
    if (unresolved)
      return (
        <Notice tone="bad" title="The file was not imported: some of its changes cannot be planned">
          <Lines lines={unresolved} />
          {calls.length > 0 && (
            <Button className="mt-1" onClick={() => add(batch, fileName, chainId)}>
              Import the {plural(calls.length, "call")} for the rest
            </Button>
          )}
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
      label="Import a file"
      accept={`.json,application/json,.yaml,.yml,${SPREADSHEET_TYPES}`}
      onFile={read}
      onError={(error) => setStep({ error })}
    >
      <Upload aria-hidden className="size-4" />
      Import
    </FileButton>
  );
  return { button, report: report() };
}
