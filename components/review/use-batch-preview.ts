import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { zeroAddress } from "viem";
import { accountQuery, usePreview, useQueuePosition } from "@/components/data/queries";
import { useNames } from "@/components/data/use-names";
import type { AccountKind, QueuePosition } from "@/lib/api/console";
import { callsOfItems, type Draft, signaturesOf } from "@/lib/drafts/draft";
import type { SystemsByAddress } from "@/lib/inspect/describe-call";
import type { Call, Decimal } from "@/lib/model/call";
import type { Finding } from "@/lib/model/finding";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { Names } from "@/lib/names/names";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import type { Preview } from "@/lib/review/types";
import { needsSafeTxGas } from "@/lib/safe/gas";
import { safeHashes } from "@/lib/safe/hash";
import { knownMultiSend } from "@/lib/safe/multisend";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import type { SafeHashes, SafeInfo } from "@/lib/safe/types";

export const NO_SYSTEMS: SystemsByAddress = {};

export interface Signable {
  safe: SafeInfo;
  transaction: SafeTransaction;
  hashes: SafeHashes;
}

export interface BatchPreview {
  calls: Call[];
  kind?: AccountKind;
  position: UseQueryResult<QueuePosition>;
  preview: UseQueryResult<Preview>;
  /** What the bytes alone warn of. */
  warnings: Finding[];
  names: Names;
  systems: SystemsByAddress;
  /** Built here from `calls`. Absent unless the server simulated this very transaction. */
  signable?: Signable;
}

/** The server chooses only which known MultiSend carries the calls, and an old Safe's `safeTxGas`. */
function signableOf(
  draft: Draft,
  calls: Call[],
  preview: Preview | undefined,
  nonce: Decimal | undefined,
): Signable | undefined {
  if (!preview?.safe || !draft.sender || nonce === undefined) return undefined;
  const { info, transaction: simulated, hashes: expected } = preview.safe;
  if (calls.length > 1 && !knownMultiSend(simulated.to)) return undefined;
  const safe = { ...info, chainId: draft.chainId, address: draft.sender };
  const safeTxGas = needsSafeTxGas(safe.version) ? simulated.safeTxGas : "0";
  const transaction = buildSafeTransaction(calls, { nonce, multiSend: simulated.to, safeTxGas });
  const hashes = safeHashes(safe, transaction);
  return hashes.safeTx === expected.safeTx ? { safe, transaction, hashes } : undefined;
}

/** `chosenNonce` replaces the queue's next free one. `approved` are the transactions that the calls approve. */
export function useBatchPreview(
  draft: Draft,
  chosenNonce?: Decimal,
  approved: SafeTransaction[] = [],
): BatchPreview {
  const { chainId, sender } = draft;
  const calls = useMemo(() => callsOfItems(draft.items), [draft.items]);
  const signatures = useMemo(() => signaturesOf(draft.items), [draft.items]);
  const account = { chainId, address: sender ?? zeroAddress };
  const kind = useQuery({ ...accountQuery(account), enabled: sender !== null });
  const position = useQueuePosition(account, kind.data?.kind === "safe");
  const nonce = chosenNonce ?? position.data?.nextNonce;
  // A queue that cannot be reached stops proposing, but not the preview.
  const isReady = sender !== null && calls.length > 0 && !kind.isLoading && !position.isLoading;
  const preview = usePreview(isReady ? { chainId, sender, calls, nonce, approved } : undefined);
  return {
    calls,
    kind: kind.data,
    position,
    preview,
    warnings: useMemo(() => (sender ? calldataWarnings(sender, calls) : []), [sender, calls]),
    names: useNames(chainId, [sender, calls], preview.data?.names, signatures),
    systems: preview.data?.systems ?? NO_SYSTEMS,
    signable: useMemo(
      () => signableOf(draft, calls, preview.data, nonce),
      [draft, calls, preview.data, nonce],
    ),
  };
}
