import { CircleDot } from "lucide-react";
import { type ReactNode, useState } from "react";
import { AddressInput } from "@/components/inputs/address-input";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import type { Draft } from "@/lib/drafts/draft";
import { plural } from "@/lib/model/format";
import { addressSchema } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { type KeptRecording, type RecordingControls, useRecording } from "./use-recording";

const TITLE = "Record from a tool";
const NOTE = "Transactions are simulated and added to this batch. Nothing is broadcast.";

interface StartCardProps {
  draft: Draft;
  names: Names;
  start: RecordingControls["start"];
  onClose(): void;
}

function StartCard({ draft, names, start, onClose }: StartCardProps): ReactNode {
  const [text, setText] = useState<string>(draft.sender ?? "");
  const sender = addressSchema.safeParse(text);
  const cancel = (
    <Button small variant="quiet" onClick={onClose}>
      Cancel
    </Button>
  );
  return (
    <Card title={TITLE} note={NOTE} actions={cancel}>
      <CardBody>
        <p>
          Get a private JSON-RPC URL for a script, <code>cast</code> or a wallet's custom network. There, this
          account is unlocked, and reads see the batch so far.
        </p>
        <div className="max-w-lg">
          <AddressInput
            label="Record as"
            value={text}
            onChange={setText}
            error={text === "" ? undefined : sender.error?.issues[0]?.message}
            names={names}
          />
        </div>
        <ErrorNotice title="The recording did not start" error={start.error} />
        <Button
          variant="primary"
          disabled={!sender.success || start.isPending}
          onClick={() => sender.data && start.mutate(sender.data, { onSuccess: onClose })}
        >
          Start recording
        </Button>
      </CardBody>
    </Card>
  );
}

function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <figure aria-label={label}>
      <figcaption className="text-xs text-muted">{label}</figcaption>
      <div className="mt-1 flex items-start justify-between gap-2 rounded-md bg-sunken py-1 pl-3 pr-1">
        <code className="hex min-w-0 py-1">{text}</code>
        <CopyButton text={text} label={`Copy: ${label}`} />
      </div>
    </figure>
  );
}

function RunningCard({ kept, controls }: { kept: KeptRecording; controls: RecordingControls }): ReactNode {
  const { secondsLeft, syncError, stop } = controls;
  const url = `${location.origin}/api/rpc/${kept.token}`;
  const stopButton = (
    <Button small disabled={kept.status !== "running"} onClick={stop}>
      Stop recording
    </Button>
  );
  return (
    <Card title={TITLE} note={NOTE} actions={stopButton}>
      <CardBody>
        <Copyable label="JSON-RPC URL" text={url} />
        <Copyable
          label="For example"
          text={`cast send --rpc-url ${url} --unlocked --from ${kept.sender} TOKEN "approve(address,uint256)" SPENDER 1`}
        />
        <p>
          <span role="status" className="font-semibold">
            {plural(kept.collected, "call")} recorded.
          </span>{" "}
          Anyone with the URL can add calls, so read them before you sign.
          {secondsLeft ? ` It expires in ${plural(Math.ceil(secondsLeft / 60), "minute")}.` : ""}
        </p>
        <ErrorNotice title="The batch and the recording are out of step" error={syncError} />
      </CardBody>
    </Card>
  );
}

/** The batch page's button that offers a recording, and the card that shows it. */
export function useRecorder(draft: Draft, names: Names): { button: ReactNode; card: ReactNode } {
  const controls = useRecording(draft);
  const [isOffered, setIsOffered] = useState(false);
  const { kept, start, dismiss } = controls;
  const isRunning = kept !== undefined && kept.status !== "ended";

  function card(): ReactNode {
    if (isRunning) return <RunningCard kept={kept} controls={controls} />;
    if (isOffered)
      return <StartCard draft={draft} names={names} start={start} onClose={() => setIsOffered(false)} />;
    if (!kept) return null;
    return (
      <Notice tone="neutral">
        The recording has ended, and added {plural(kept.collected, "call")}. Its URL no longer works.{" "}
        <Button small onClick={dismiss}>
          Dismiss
        </Button>
      </Notice>
    );
  }

  const button = (
    <Button disabled={isRunning} onClick={() => setIsOffered(true)}>
      <CircleDot aria-hidden className="size-4" />
      Record
    </Button>
  );
  return { button, card: card() };
}
