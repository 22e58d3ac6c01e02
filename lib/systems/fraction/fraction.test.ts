import fc from "fast-check";
import { decodeAbiParameters, formatUnits, parseAbiParameters, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { stateOf } from "@/lib/kernel/reading";
import { previewBatch } from "@/lib/review/preview";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { CREATOR, deployFraction, PURCHASER } from "@/sandbox/scenarios/fraction";
import { codesOf, head, readNow, useLocalChain } from "@/test/local-chain";
import { fraction } from ".";
import { encodePacket, packetParts } from "./packets";
import { parseRole } from "./role-names";

const local = useLocalChain();
const { signer1: admin, manager1, manager2, manager3, contributor, outsider } = accounts;

async function deploy() {
  const address = await deployFraction(local.chain, admin, outsider);
  const state = async () => stateOf(await readNow(address), fraction);
  return {
    address,
    state,
    send: (from, name, ...args) =>
      local.chain.send({ ...encodeCall(address, artifact("FractionStandIn").abi, name, args), from }),
    form: async (id, values) =>
      evaluateForm(
        fraction.actions.find((action) => action.id === id),
        await state(),
        values,
      ),
  };
}

test("roles, handlers, the admin and packets are found, whichever parameters are indexed", async () => {
  const { address, send, state } = await deploy();
  await send(manager2, "grantRoleForId", 7n, PURCHASER, outsider);
  await send(manager2, "revokeRoleForId", 1n, PURCHASER, manager3);
  expect(await state()).toMatchObject({
    admin,
    reserved: [{ heldBy: "admin" }],
    forwarder: null,
    handlers: [{ id: PURCHASER, account: manager2 }],
    roles: [
      { id: CREATOR, campaign: "0", members: [manager1] },
      { id: PURCHASER, campaign: "1", members: [contributor] },
      { id: PURCHASER, campaign: "7", members: [outsider] },
    ],
    packets: [{ campaign: "1", parts: [{ token: outsider, units: "2500000000000000000" }] }],
  });
  expect(await readNow(address)).toMatchObject({ gaps: [], findings: [], systems: [{ name: "fraction" }] });
});

test("a role given without an event is shown, and makes the answer incomplete", async () => {
  const { address, send, state } = await deploy();
  await send(admin, "createStandInCampaign", encodePacket([{ token: outsider, units: "1" }]), CREATOR);
  expect((await state()).roles).toContainEqual({ id: CREATOR, campaign: "2", members: [admin] });
  expect((await readNow(address)).gaps).toMatchObject([
    { reason: expect.stringContaining("no event names") },
  ]);
});

test("the stand-in refuses what the documentation says, and the forms refuse it first", async () => {
  const { send, form } = await deploy();
  const grant = (role, campaign = "") => form("grant-role", { role, campaign, account: outsider });
  await expect(send(admin, "grantRole", parseRole("hash:ADMIN_ROLE", []), outsider)).rejects.toThrow();
  expect((await grant("ADMIN_ROLE")).errors.role).toMatch(/Change the admin/);
  await expect(send(admin, "grantRoleForId", 0n, CREATOR, outsider)).rejects.toThrow();
  expect((await grant("CREATOR_ROLE", "0")).errors.campaign).toMatch(/from 1/);
  await expect(send(manager2, "grantRole", CREATOR, outsider)).rejects.toThrow();
  expect((await grant("CREATOR_ROLE")).authority.accounts).toEqual([admin]);
  expect((await grant("PURCHASER_ROLE")).authority.accounts).toEqual([admin, manager2]);
  expect((await grant("AUDITOR")).errors.role).toMatch(/hash: or text:/);
  await expect(send(admin, "changeAdmin", zeroAddress)).rejects.toThrow();
  expect((await form("change-admin", { admin: zeroAddress, confirm: "HAND OVER" })).errors).toHaveProperty(
    "admin",
  );
  await expect(
    send(admin, "createStandInCampaign", encodePacket([{ token: outsider, units: "0" }]), zeroHash),
  ).rejects.toThrow();
  expect(() => packetParts(`${manager1} 1; ${outsider} 0`, () => 6)).toThrow(/Token 2: .*above zero/);
  expect(() => packetParts(`${zeroAddress} 1`, () => 6)).toThrow(/zero address/);
});

test("a forwarder and a lost admin are warned of", async () => {
  const { address, form } = await deploy();
  const forwarder = await form("set-forwarder", { forwarder: outsider });
  const burn = await form("change-admin", {
    admin: "0x000000000000000000000000000000000000dEaD",
    confirm: "HAND OVER",
  });
  const preview = await previewBatch(await head(), admin, [...forwarder.plan.calls, ...burn.plan.calls]);
  const codes = codesOf({ findings: preview.findings.filter(({ contract }) => contract === address) });
  expect(codes).toEqual(expect.arrayContaining(["no-admin", "one-step-handover", "trusted-forwarder"]));
});

test("a typed packet encodes to its exact amounts", () => {
  const part = fc.record({
    token: fc.constantFrom(manager1, outsider),
    units: fc.bigInt(1n, 2n ** 256n - 1n),
  });
  fc.assert(
    fc.property(
      fc.array(part, { minLength: 1 }),
      fc.nat(24),
      fc.constantFrom(" ", ", ", ": "),
      (parts, decimals, separator) => {
        const text = parts
          .map(({ token, units }) => token.toLowerCase() + separator + formatUnits(units, decimals))
          .join("; ");
        const decoded = decodeAbiParameters(
          parseAbiParameters("address[], uint256[]"),
          encodePacket(packetParts(text, () => decimals)),
        );
        expect(decoded).toEqual([parts.map(({ token }) => token), parts.map(({ units }) => units)]);
      },
    ),
    { seed: 5 },
  );
});
