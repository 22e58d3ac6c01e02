import { expect, test } from "vitest";
import { accounts } from "@/sandbox";
import { deployBond } from "@/sandbox/scenarios/erc3643";
import { deployArcade } from "@/sandbox/scenarios/forte-v1";
import { deployShares } from "@/sandbox/scenarios/polymath";
import { call, payee, said, stranger, useReviewedSafe } from "@/test/reviewed-safe";

const world = useReviewedSafe();
const { outsider, manager1 } = accounts;

const ROUTINE = {
  async "an ERC-3643 registration"(chain) {
    const { registry, identities } = await deployBond(chain, world.safe);
    return call(registry, "registerIdentity(address,address,uint16)", outsider, identities[outsider], 276);
  },
  async "a Polymath KYC entry"(chain) {
    const { gtm } = await deployShares(chain, world.safe);
    return call(gtm, "modifyKYCData(address,uint64,uint64,uint64)", outsider, 0n, 0n, 4_000_000_000n);
  },
  async "a Forte v1 tag"(chain) {
    const { manager } = await deployArcade(chain, world.safe);
    return call(manager, "addTag(address,bytes32)", payee, `0x${"ab".repeat(32)}`);
  },
};

test.each(Object.keys(ROUTINE))("%s is clear, although it is written to another contract", async (name) => {
  const proposed = await ROUTINE[name](world.local.chain);
  const { verdict, changes, writes, findings } = await world.reviewAndExecute(proposed);
  expect(findings.map(({ code, message }) => `${code}: ${message}`)).toEqual([]);
  expect([verdict, changes.length]).toEqual(["clear", 1]);
  const elsewhere = writes.filter(({ contract }) => ![proposed.to, world.safe].includes(contract));
  expect(new Set(elsewhere.map(({ kind }) => kind))).toEqual(new Set(["fact"]));
});

test("a write to the identity storage that bypasses the registry stays unexplained beside one that does not", async () => {
  const { registry, storage, identities } = await deployBond(world.local.chain, world.safe);
  await world.execute(call(storage, "addAgent(address)", world.safe));
  const register = call(
    registry,
    "registerIdentity(address,address,uint16)",
    outsider,
    identities[outsider],
    276,
  );
  const add = call(
    storage,
    "addIdentityToStorage(address,address,uint16)",
    stranger,
    identities[manager1],
    276,
  );
  const beside = said(await world.review(register, add), "unexplained-write");
  expect(beside).toContain(stranger);
  expect(beside).not.toContain(outsider);

  const overwrite = call(storage, "modifyStoredInvestorCountry(address,uint16)", outsider, 408);
  expect(said(await world.review(register, overwrite), "unexplained-write")).toContain(outsider);
});
