import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { getAddress, parseAbi, parseEther } from "viem";
import { beforeEach, vi } from "vitest";
import { presentPreview } from "@/lib/api/present";
import { previewBatch } from "@/lib/review/preview";
import { accounts, artifact, deploySafe, encodeCall, execAsSafe, signers } from "@/sandbox";
import { head, useLocalChain } from "./local-chain";
import { expectSameAsExecution } from "./real-execution";

/** It has no code, no label and no part in the Safe. */
export const stranger = getAddress("0x7d3a61c5e0b9f24488a1c6de93b07f5a2c4e8b16");
export const payee = accounts.contributor;
export const SUPPLY = parseEther("1000000");

export const call = (to, signature, ...args) =>
  encodeCall(to, parseAbi([`function ${signature}`]), signature.split("(")[0], args);

/** The messages of a review's findings with this code. */
export const said = ({ findings }, code) =>
  findings.flatMap((finding) => (finding.code === code ? [finding.message] : [])).join("\n");

/** For each test, a 2-of-2 Safe that holds 10 ether and all of a token, and has a labelled payee. */
export function useReviewedSafe() {
  const local = useLocalChain();
  const world = {
    local,
    safe: undefined,
    token: undefined,
    deploy: (name, ...args) => local.chain.deploy(artifact(name), args),
    execute: (...calls) => execAsSafe(local.chain, world.safe, calls),
    /** Writes the operator's configuration, with the payee's label. */
    configure(more) {
      const path = join(process.env.AMBIT_DATA_DIR, `${randomUUID()}.json`);
      writeFileSync(path, JSON.stringify({ labels: { [`31337:${payee}`]: "Payee" }, ...more }));
      vi.stubEnv("AMBIT_CONFIG", path);
    },
    review: async (...calls) => presentPreview(await previewBatch(await head(), world.safe, calls)),
    /** Reviews the calls, executes them, and expects the review to have shown what they did. */
    async reviewAndExecute(...calls) {
      const preview = await previewBatch(await head(), world.safe, calls);
      const receipt = await world.execute(...calls);
      await expectSameAsExecution(local.chain, preview, receipt, [stranger, payee]);
      return presentPreview(preview);
    },
  };
  beforeEach(async () => {
    world.safe = await deploySafe(local.chain, { owners: signers.slice(0, 2), threshold: 2 });
    world.token = await world.deploy("PlainToken", "Dollar", "USD", 18, world.safe, SUPPLY);
    await local.chain.send({ to: world.safe, value: parseEther("10") });
    world.configure({});
  });
  return world;
}
