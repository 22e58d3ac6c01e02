import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { fetchJson } from "@/components/data/fetch-json";
import { FileButton } from "@/components/inputs/file-button";
import type { InputProps } from "@/components/inputs/input-props";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { formatContractId, parseContractId } from "@/lib/config/contract-id";
import { decodeText } from "@/lib/model/decode-text";
import { parseKey } from "@/lib/systems/zodiac-roles/keys";

/** A role file: uploaded, pasted, or fetched from another modifier. `?from=` names one to fetch at once. */
export function RoleFileInput({ field, value, onChange, error, values, names }: InputProps): ReactNode {
  const [source, setSource] = useState(() => new URLSearchParams(location.search).get("from") ?? "");
  const [sourceRole, setSourceRole] = useState<string>();
  const [isLoading, setLoading] = useState(false);
  const [isForeign, setForeign] = useState(false);
  const [problem, setProblem] = useState<unknown>();
  const role = sourceRole ?? values.role ?? "";

  function take(text: string, fromOtherChain: boolean = false): void {
    setProblem(undefined);
    setForeign(fromOtherChain);
    onChange(text);
  }

  async function copy(): Promise<void> {
    setLoading(true);
    try {
      const id = parseContractId(source.includes(":") ? source.trim() : `${names.chainId}:${source.trim()}`);
      const file = await fetchJson(
        `/api/v1/contracts/${formatContractId(id)}/roles/${parseKey(role.trim())}`,
      );
      take(JSON.stringify(file, null, 2), id.chainId !== names.chainId);
    } catch (failure) {
      setProblem(failure);
    }
    setLoading(false);
  }

  const copyOnArrival = useEffectEvent(() => source !== "" && value === "" && copy());
  useEffect(() => void copyOnArrival(), []);

  return (
    <div className="space-y-3">
      <Labelled label={field.label} help={field.help} error={error}>
        {(control) => (
          <textarea
            {...control}
            value={value}
            onChange={(event) => take(event.target.value)}
            rows={10}
            spellCheck={false}
            className="control hex h-auto py-2 text-xs"
          />
        )}
      </Labelled>
      <FileButton
        label="Upload a role file"
        accept=".json,application/json"
        onFile={(bytes) => take(decodeText(bytes))}
        onError={setProblem}
      >
        Upload a file
      </FileButton>
      <div className="grid items-end gap-2 sm:grid-cols-[2fr_1fr_auto]">
        <Labelled label="Or copy from a modifier">
          {(control) => (
            <input
              {...control}
              value={source}
              onChange={(event) => setSource(event.target.value)}
              placeholder="eth:0x…"
              className="control"
            />
          )}
        </Labelled>
        <Labelled label="Role to copy">
          {(control) => (
            <input
              {...control}
              value={role}
              onChange={(event) => setSourceRole(event.target.value)}
              className="control"
            />
          )}
        </Labelled>
        <Button onClick={copy} disabled={isLoading || source === ""}>
          {isLoading ? "Reading…" : "Copy"}
        </Button>
      </div>
      <ErrorNotice title="The role was not loaded" error={problem} />
      {isForeign && (
        <Notice tone="warn">
          This role comes from another chain, and its addresses are copied as they are. Here they may hold
          other contracts, or belong to someone else.
        </Notice>
      )}
    </div>
  );
}
