import type { ColumnDefinitionBuilder, Kysely, Migration } from "kysely";
import type { Address, Hex } from "viem";
import { type DatabaseSpec, openDatabase } from "./open-database";

export interface UserTables {
  drafts: { id: string; body: string; bytes: number; created_at: string };
  proposals: {
    chain_id: number;
    safe_tx_hash: Hex;
    safe: Address;
    /** Zero-padded decimal, so that text order is numeric order for any uint256. */
    nonce: string;
    /** The signed fields, as JSON. */
    fields: string;
    proposer: Address;
    origin: string | null;
    /** The delegate that signed it for `proposer`. */
    delegate: Address | null;
    submitted_at: string;
  };
  /** The next stages that came with a proposal, as JSON. */
  stages: { chain_id: number; safe_tx_hash: Hex; body: string };
  /** The function signatures that came with a proposal, as JSON. */
  function_claims: { chain_id: number; safe_tx_hash: Hex; body: string };
  /** A digest of a proposal's first preview. */
  effects: { chain_id: number; safe_tx_hash: Hex; digest: string; block: number };
  delegates: {
    chain_id: number;
    /** Empty for all of the delegator's Safes. */
    safe: Address | "";
    delegate: Address;
    delegator: Address;
    label: string;
    expires_at: string | null;
  };
  /** Who had signed a proposal when it was deleted. Their signatures are public, so anyone could send them again. */
  deletions: { chain_id: number; safe_tx_hash: Hex; signer: Address };
  confirmations: {
    chain_id: number;
    safe_tx_hash: Hex;
    owner: Address;
    signature: Hex;
    submitted_at: string;
  };
  /** How far the watcher has come on a chain, as JSON. `revision` counts the writes. */
  watch_progress: { chain_id: number; revision: number; body: string };
  /** What a watched contract was like from `block` on, as JSON. */
  watch_snapshots: { chain_id: number; address: Address; block: number; body: string };
  /** Alert messages that a destination has not accepted yet. Times are Unix milliseconds. */
  deliveries: {
    destination: string;
    id: string;
    position: number;
    body: string;
    attempts: number;
    /** 1 if the destination refused its content, so that later messages do not wait for it. */
    is_set_aside: number;
    due_at: number;
    created_at: number;
  };
  leases: { name: string; holder: string; expires_at: number };
  /** `id` and `client` are hashes, of the URL's token and of the address that started it. */
  recordings: {
    id: string;
    client: string;
    revision: number;
    body: string;
    expires_at: number;
    /** The minute of the Unix epoch that `requests` counts. */
    minute: number;
    requests: number;
  };
}

export const sortableNonce = (nonce: string): string => nonce.padStart(78, "0");

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

const migrations: Record<string, Migration> = {
  "0001-drafts-and-queue": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("drafts")
        .ifNotExists()
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("bytes", "integer", required)
        .addColumn("created_at", "text", required)
        .addColumn("body", "text", required)
        .execute();
      await db.schema
        .createTable("proposals")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("safe", "text", required)
        .addColumn("nonce", "text", required)
        .addColumn("proposer", "text", required)
        .addColumn("origin", "text")
        .addColumn("submitted_at", "text", required)
        .addColumn("fields", "text", required)
        .addPrimaryKeyConstraint("proposals_key", ["chain_id", "safe_tx_hash"])
        .execute();
      await db.schema
        .createIndex("proposals_by_safe")
        .ifNotExists()
        .on("proposals")
        .columns(["chain_id", "safe", "nonce"])
        .execute();
      await db.schema
        .createTable("confirmations")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("owner", "text", required)
        .addColumn("signature", "text", required)
        .addColumn("submitted_at", "text", required)
        .addPrimaryKeyConstraint("confirmations_key", ["chain_id", "safe_tx_hash", "owner"])
        .execute();
    },
  },
  "0002-stages": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("stages")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("stages_key", ["chain_id", "safe_tx_hash"])
        .execute();
    },
  },
  "0003-delegates-and-effects": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("effects")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("digest", "text", required)
        .addColumn("block", "bigint", required)
        .addPrimaryKeyConstraint("effects_key", ["chain_id", "safe_tx_hash"])
        .execute();
      await db.schema
        .createTable("delegates")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("delegate", "text", required)
        .addColumn("delegator", "text", required)
        .addColumn("safe", "text", required)
        .addColumn("label", "text", required)
        .addColumn("expires_at", "text")
        .addPrimaryKeyConstraint("delegates_key", ["chain_id", "delegate", "delegator", "safe"])
        .execute();
      // A migration that was interrupted runs again.
      const proposals = (await db.introspection.getTables()).find(({ name }) => name === "proposals");
      if (!proposals?.columns.some(({ name }) => name === "delegate"))
        await db.schema.alterTable("proposals").addColumn("delegate", "text").execute();
    },
  },
  "0004-deletions": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("deletions")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("signer", "text", required)
        .addPrimaryKeyConstraint("deletions_key", ["chain_id", "safe_tx_hash", "signer"])
        .execute();
    },
  },
  "0005-function-claims": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("function_claims")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("safe_tx_hash", "text", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("function_claims_key", ["chain_id", "safe_tx_hash"])
        .execute();
    },
  },
  "0006-alerts": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("watch_progress")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("revision", "bigint", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("watch_progress_key", ["chain_id"])
        .execute();
      await db.schema
        .createTable("watch_snapshots")
        .ifNotExists()
        .addColumn("chain_id", "bigint", required)
        .addColumn("address", "text", required)
        .addColumn("block", "bigint", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("watch_snapshots_key", ["chain_id", "address", "block"])
        .execute();
      await db.schema
        .createTable("deliveries")
        .ifNotExists()
        .addColumn("destination", "text", required)
        .addColumn("id", "text", required)
        .addColumn("position", "bigint", required)
        .addColumn("attempts", "integer", required)
        .addColumn("is_set_aside", "integer", required)
        .addColumn("due_at", "bigint", required)
        .addColumn("created_at", "bigint", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("deliveries_key", ["destination", "id"])
        .execute();
      await db.schema
        .createTable("leases")
        .ifNotExists()
        .addColumn("name", "text", required)
        .addColumn("holder", "text", required)
        .addColumn("expires_at", "bigint", required)
        .addPrimaryKeyConstraint("leases_key", ["name"])
        .execute();
    },
  },
  "0007-recordings": {
    async up(db): Promise<void> {
      await db.schema
        .createTable("recordings")
        .ifNotExists()
        .addColumn("id", "text", required)
        .addColumn("client", "text", required)
        .addColumn("revision", "integer", required)
        .addColumn("expires_at", "bigint", required)
        .addColumn("minute", "integer", required)
        .addColumn("requests", "integer", required)
        .addColumn("body", "text", required)
        .addPrimaryKeyConstraint("recordings_key", ["id"])
        .execute();
    },
  },
};

export const USER_DATABASE: DatabaseSpec = { file: "data.db", migrations, disposable: false };

/** What exists nowhere else: proposals, signatures, delegates, next stages, shared drafts, alerts and recordings. */
export function userDatabase(): Promise<Kysely<UserTables>> {
  return openDatabase(USER_DATABASE);
}
