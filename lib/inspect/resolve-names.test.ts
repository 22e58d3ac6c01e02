import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { concat, keccak256, pad, parseAbi, toFunctionSelector, toHex } from "viem";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { lookupSignatures } from "@/lib/explorers";
import { withFileClaims } from "@/lib/names/claims";
import { functionKey, noNames, plainText } from "@/lib/names/names";
import { accounts, artifact, deployBeaconProxy, deployTransparentProxy } from "@/sandbox";
import { startFakeExplorers } from "@/test/fake-explorers";
import { head, useLocalChain } from "@/test/local-chain";
import { describeCall } from "./describe-call";
import { resolveNames } from "./resolve-names";

const local = useLocalChain();
const { outsider } = accounts;
const abi = parseAbi(["function sweepDust(address into)", "function SWEEPER() view returns (bytes32)"]);
const [selector, SWEEPER] = [toFunctionSelector(abi[0]), keccak256(toHex("SWEEPER"))];
const namesFor = async (target) => resolveNames(await head(), [{ target, selector }, SWEEPER], [target]);
const proxied = (deploy) =>
  deploy(local.chain, artifact("GovernanceToken"), ["Token", "GOV", outsider], outsider);
let fake: Awaited<ReturnType<typeof startFakeExplorers>>;

beforeEach(async () => {
  fake = await startFakeExplorers();
  vi.stubEnv("AMBIT_SOURCIFY_URL", fake.sourcifyUrl);
  return () => fake.stop();
});

test.each([deployTransparentProxy, deployBeaconProxy])(
  "Sourcify names functions and roles through a proxy %#",
  async (deploy) => {
    const { address, implementation } = await proxied(deploy);
    fake.sourcify.set(implementation, { name: "Sweeper", abi });
    expect(await namesFor(address)).toMatchObject({
      functions: { [functionKey(address, selector)]: { name: "sweepDust" } },
      roles: { [SWEEPER]: "SWEEPER" },
      tokens: { [address]: { symbol: "GOV", decimals: 18 } },
      problems: [],
    });
  },
);

test("the configuration labels a contract and gives its ABI, with no lookup", async () => {
  const { address, implementation } = await proxied(deployTransparentProxy);
  const path = join(process.env.AMBIT_DATA_DIR, "ambit.config.json");
  writeFileSync(
    path,
    JSON.stringify({ labels: { [`31337:${address}`]: "Ours" }, abis: { [`31337:${implementation}`]: abi } }),
  );
  vi.stubEnv("AMBIT_CONFIG", path);
  expect(await namesFor(address)).toMatchObject({
    labels: { [address]: "Ours" },
    functions: { [functionKey(address, selector)]: { name: "sweepDust" } },
  });
  expect(fake.requests).toEqual([]);
});

test("an incomplete or failed lookup is a problem; an unverified contract is not", async () => {
  const { manager1: partial, manager2: broken } = accounts;
  fake.sourcify.set(partial, { name: "Proxy", abi, implementations: [outsider] });
  fake.faults.set(broken, (response) => response.writeHead(500).end());
  expect((await namesFor(outsider)).problems).toEqual([]);
  expect((await namesFor(partial)).problems).toEqual([`The implementation ${outsider} is not verified.`]);
  expect((await namesFor(broken)).problems).toHaveLength(1);
});

const sweep = {
  to: outsider,
  value: "0",
  operation: 0,
  data: concat([selector, pad(outsider)]).toLowerCase(),
};

test("a file's signature names a call only if its selector fits, and never counts as an explanation", () => {
  const described = (signature) => {
    const names = withFileClaims(noNames(1), ["not a signature", signature]);
    const call = describeCall(sweep, names, {});
    return { ...call, summary: plainText(call.summary, names) };
  };
  expect(described("sweepDust(address into)")).toMatchObject({
    summary: `Call sweepDust (the file's name for it) on ${outsider}`,
    arguments: [{ name: "into" }],
    explained: false,
  });
  expect(described("donate(address into)").summary).toContain("an unknown function");
});

test("the signature database is asked once, believed only without a rival, and left alone offline", async () => {
  // These two really share a selector.
  const [burn, rival] = ["burn(uint256)", "collate_propagate_storage(bytes16)"];
  const [tied, settled] = [await startFakeExplorers(), fake];
  onTestFinished(() => tied.stop());
  const entry = (name, hasVerifiedContract) => ({ name, hasVerifiedContract });
  settled.signatures.set(selector, [entry("sweepDust(address)", false), entry("donate(address)", true)]);
  settled.signatures.set(toFunctionSelector(burn), [entry(rival, false), entry(burn, true)]);
  tied.signatures.set(toFunctionSelector(burn), [entry(rival, false), entry(burn, false)]);
  const asked = () => fake.requests.filter(({ pathname }) => pathname.includes("signature"));

  vi.stubEnv("AMBIT_SIGNATURES_URL", settled.signaturesUrl);
  expect((await namesFor(outsider)).claims).toEqual({});
  expect(asked()).toEqual([]);

  vi.stubEnv("AMBIT_OFFLINE", "0");
  for (const _ of [1, 2])
    expect((await namesFor(outsider)).claims).toMatchObject({
      [selector]: { fn: { name: "sweepDust" }, source: "database" },
    });
  expect(asked()).toHaveLength(1);
  expect(await lookupSignatures([toFunctionSelector(burn)])).toEqual([burn]);
  vi.stubEnv("AMBIT_SIGNATURES_URL", tied.signaturesUrl);
  expect(await lookupSignatures([toFunctionSelector(burn)])).toEqual([]);

  vi.stubEnv("AMBIT_SIGNATURES_URL", `${fake.signaturesUrl}/elsewhere`);
  expect((await namesFor(outsider)).problems).toEqual([expect.stringContaining("signature database")]);
});

test("a role is named after its getter or its action, unless another contract has the id too", async () => {
  const { chain } = local;
  const authorizer = await chain.deploy(artifact("AuthorizerSample"), [outsider]);
  const guarded = await chain.deploy(artifact("OwnableSample"), [outsider]);
  const namespaced = keccak256(toHex("sample.roles.pauser"));
  const action = keccak256(concat([pad(guarded), toFunctionSelector("transferOwnership(address)")]));
  const facts = [namespaced, action].map((role) => ({ contract: authorizer, role, account: guarded }));
  const names = await resolveNames(await head(), facts);
  expect(names.roleHints).toEqual({
    [namespaced]: "PAUSER_ROLE()",
    [action]: `transferOwnership on ${guarded}`,
  });
  // A form or a list would hash such a name to another role.
  expect(names.roles).toEqual({});
  const shared = await resolveNames(await head(), [...facts, { contract: guarded, role: namespaced }]);
  expect(Object.keys(shared.roleHints)).toEqual([action]);
});
