import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { previewBatch } from "@/lib/review/preview";
import {
  accounts,
  artifact,
  deployDelay,
  deployRoles,
  deployRolesV1,
  deploySafe,
  enableModule,
  encodeCall,
  roleKey,
  rolesCall,
  rolesV1Call,
  signers,
} from "@/sandbox";
import { splitBatches } from "@/sandbox/scenarios/treasury/governance";
import { codesOf, head, useLocalChain, words } from "@/test/local-chain";
import { findRoutes } from "./find";
import { wrap } from "./wrap";

const local = useLocalChain();
const { contributor: member, outsider, manager1 } = accounts;
const ROLE = roleKey("OPERATOR");

async function setUp() {
  const { chain } = local;
  const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
  const owned = [
    await chain.deploy(artifact("OwnableSample"), [safe]),
    await chain.deploy(artifact("OwnableSample"), [safe]),
  ];
  const calls = owned.map((address) => encodeCall(address, ownableAbi, "transferOwnership", [manager1]));
  async function asSafe(...all) {
    for (const call of all) await chain.send({ ...call, from: safe });
  }
  return {
    chain,
    safe,
    owned,
    calls,
    asSafe,
    routes: async (account = member, batch = calls) => findRoutes(await head(), account, safe, batch),
  };
}

const previewOf = async ({ origin, hops }, calls) =>
  previewBatch(await head(), origin, wrap(hops, calls).calls);
const newOwners = ({ effects }) =>
  effects.flatMap(({ changes }) =>
    changes.flatMap(({ after }) => (after?.power === "owner" ? [after.account] : [])),
  );

test("a role's route is refused by the checker, goes call by call without an unwrapper, and packed with one", async () => {
  const { chain, safe, owned, calls, asSafe, routes } = await setUp();
  const roles = await deployRoles(chain, { owner: safe });
  await asSafe(
    enableModule(safe, roles),
    rolesCall(roles, "assignRoles", [member, [ROLE], [true]]),
    rolesCall(roles, "allowTarget", [ROLE, owned[0], 0]),
  );
  expect(words((await routes()).routes[0].refusal)).toMatch(/refuses call 2/);
  await asSafe(rolesCall(roles, "allowTarget", [ROLE, owned[1], 0]));
  const [alone] = (await routes()).routes;
  expect([words(alone.caveat), wrap(alone.hops, calls).calls.length]).toEqual([
    expect.stringMatching(/each call is sent separately/),
    2,
  ]);
  await asSafe(...splitBatches(roles));
  const [packed] = (await routes()).routes;
  expect([packed.caveat, wrap(packed.hops, calls).calls.length]).toEqual([undefined, 1]);
  for (const route of [alone, packed])
    expect(newOwners(await previewOf(route, calls))).toEqual([manager1, manager1]);

  const stranger = await routes(outsider);
  expect(stranger.routes).toEqual([]);
  expect(stranger.holders.map((holder) => words(holder))).toEqual([
    expect.stringMatching(/^2 of its owners/),
    expect.stringMatching(/→ OPERATOR role →/),
  ]);
  await asSafe(rolesCall(roles, "setTarget", [outsider]));
  expect((await routes()).routes).toEqual([]);
});

test("a v1 role in front of a Delay queues the batch, and the preview shows what it does later", async () => {
  const { chain, safe, owned, calls, asSafe, routes } = await setUp();
  const delay = await deployDelay(chain, { owner: safe, cooldown: 3_600n });
  const roles = await deployRolesV1(chain, { owner: safe, target: delay });
  await asSafe(
    enableModule(safe, delay),
    enableModule(delay, roles),
    rolesV1Call(roles, "assignRoles", [member, [3], [true]]),
    ...owned.map((to) => rolesV1Call(roles, "allowTarget", [3, to, 0])),
  );
  const [route] = (await routes()).routes;
  expect(route.hops[0].steps.map(({ kind }) => kind)).toEqual(["roles-v1", "delay"]);
  const preview = await previewOf(route, calls);
  expect(newOwners(preview)).toEqual([]);
  expect(preview.later.flatMap((step) => newOwners(step.preview))).toEqual([manager1, manager1]);
});

test("a failure that a Safe swallows for its module is a critical warning", async () => {
  const { safe, owned, asSafe, routes } = await setUp();
  await asSafe(enableModule(safe, member));
  const failing = [encodeCall(owned[0], ownableAbi, "transferOwnership", [zeroAddress])];
  expect(codesOf(await previewOf((await routes(member, failing)).routes[0], failing))).toContain(
    "inner-failure",
  );
});

test("an owning Safe executes a 1-of-n Safe at once, and otherwise approves a hash that must be known", async () => {
  const { chain, calls } = await setUp();
  const outer = await deploySafe(chain, { owners: [member], threshold: 1 });
  for (const threshold of [1, 2]) {
    const inner = await deploySafe(chain, { owners: [outer, outsider], threshold });
    const call = { ...calls[0], to: await chain.deploy(artifact("OwnableSample"), [inner]) };
    const [route] = (await findRoutes(await head(), member, inner, [call])).routes;
    expect(route).toMatchObject({ origin: outer, as: "owner" });
    const wrapped = wrap(route.hops, [call]);
    const blind = await previewOf(route, [call]);
    const informed = await previewBatch(await head(), outer, wrapped.calls, undefined, {
      approved: wrapped.approvals.map(({ transaction }) => transaction),
    });
    expect(codesOf(blind).includes("unknown-approval")).toBe(threshold === 2);
    expect(newOwners(threshold === 1 ? informed : informed.later[0].preview)).toEqual([manager1]);
  }
});
