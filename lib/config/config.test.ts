import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { getAddress, toHex } from "viem";
import { describe, expect, test, vi } from "vitest";
import { serviceUrlFor } from "@/lib/safe/service/url";
import { useFreshStore } from "@/test/data-dir";
import { KNOWN_CHAINS } from "./chains";
import { getConfig } from "./config-file";
import { formatContractId, parseContractId } from "./contract-id";
import { parseLocation } from "./parse-location";
import { availableChainIds, configuredChainIds, getSettings, rpcEndpoints } from "./settings";

useFreshStore();
const A = "0x9646fDAD06d3e24444381f44362a3B0eB343D337";
const B = "0x41675C099F32341bf84BFc5382aF534df5C7461a";
const HASH = `0x${"ab".repeat(32)}`;

describe("ids and links", () => {
  test("an id survives formatting, any single letter case and URL encoding", () => {
    const id = fc.record({
      chainId: fc.oneof(fc.constantFrom(...KNOWN_CHAINS.map(({ id }) => id)), fc.integer({ min: 1 })),
      address: fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => getAddress(toHex(bytes))),
    });
    const property = fc.property(id, (id) => {
      const text = formatContractId(id);
      for (const form of [text, text.toLowerCase(), text.toUpperCase(), encodeURIComponent(text)]) {
        expect(parseContractId(form)).toEqual(id);
        expect(parseLocation(`https://console.example/${form}?tab=roles`)).toEqual(id);
      }
    });
    fc.assert(property, { seed: 7 });
  });

  test.each([
    [` "${A.toLowerCase()}"\u200b\n`, undefined],
    [`eip155:10:${A}`, 10],
    [`https://app.safe.global/home?safe=matic:${A}`, 137],
    [`app.safe.global/apps/open?appUrl=https%3A%2F%2Fx.example%2Fgno:${B}&safe=eth%3A${A}`, 1],
    [`https://gnosis-safe.io/app/#/gno:${A}/balances`, 100],
    [`https://www.etherscan.io/address/${A}#code`, 1],
    [`https://optimistic.etherscan.io/token/${A}?a=${B}`, 10],
    [`https://explorer.example/address/${A}`, undefined],
    [`https://roles.gnosisguild.org/arb1:${A}/roles/${HASH}`, 42161],
    [`/31337:${A}`, 31337],
  ])("%s", (text, chainId) => {
    expect(parseLocation(text)).toEqual({ chainId, address: A });
  });

  test.each([
    `https://app.safe.global/transactions/tx?id=multisig_${A}_${HASH}&safe=eth:${A}`,
    `http://localhost:3000/eth:${A}/queue/${HASH}`,
  ])("a proposal's link: %s", (text) => {
    expect(parseLocation(text)).toEqual({ chainId: 1, address: A, safeTxHash: HASH });
  });

  test.each([
    [A.replace("fDAD", "FDAD"), "checksum"],
    [A.slice(0, -1), "40 hex digits"],
    [`constructor:${A}`, "not a known chain"],
    [`0:${A}`, "not a known chain"],
    [HASH, "hash"],
    [`https://etherscan.io/tx/${HASH}`, "no address"],
    [" ", "Nothing"],
  ])("refuses %s", (text, cause) => {
    expect(() => parseLocation(text)).toThrow(cause);
  });
});

describe("settings", () => {
  test("offline, only what is configured is contacted", () => {
    vi.stubEnv("AMBIT_RPC_777", " http://127.0.0.1:1/a, http://127.0.0.1:2/b,");
    expect(rpcEndpoints(777)).toEqual(["http://127.0.0.1:1/a", "http://127.0.0.1:2/b"]);
    expect([rpcEndpoints(1), configuredChainIds(), availableChainIds()]).toEqual([[], [777], [777]]);
    expect(getSettings()).toMatchObject({ offline: true, sourcifyUrl: undefined, etherscanUrl: undefined });
  });

  test("online, each well-known chain has an endpoint, and the short name that Safe uses", () => {
    vi.stubEnv("AMBIT_OFFLINE", "");
    for (const { id, shortName } of KNOWN_CHAINS) {
      expect(rpcEndpoints(id)).not.toEqual([]);
      expect(serviceUrlFor(id)).toContain(`/${shortName}/`);
    }
  });

  test("a wrong setting is named, and its value is not", () => {
    vi.stubEnv("AMBIT_RPC_1", "wss://127.0.0.1/SECRET");
    expect(() => rpcEndpoints(1)).toThrow(/^AMBIT_RPC_1 (?!.*SECRET)/);
    vi.stubEnv("AMBIT_READ_ONLY", "maybe");
    expect(getSettings).toThrow("AMBIT_READ_ONLY");
    vi.stubEnv("DATABASE_URL", "mysql://127.0.0.1/x");
    expect(getSettings).toThrow(/^DATABASE_URL must begin/);
  });
});

describe("the configuration file", () => {
  const load = (content) => {
    const path = join(process.env.AMBIT_DATA_DIR, "ambit.config.json");
    if (content !== undefined)
      writeFileSync(path, content.constructor === Object ? JSON.stringify(content) : content);
    vi.stubEnv("AMBIT_CONFIG", path);
    return getConfig();
  };

  test.each(["utf8", "utf16le"])(
    "is read in %s with a byte-order mark, whatever the spelling of an id",
    (encoding) => {
      const file = {
        contracts: [{ id: `1:${A.toLowerCase()}`, label: "Trésor" }],
        labels: { [`ETH:${B}`]: "Singleton" },
        abis: { [`eth:${A}`]: ["function f(uint256 x)"], [`eth:${B}`]: [{ name: "g" }] },
        startBlocks: { [`eth:${A}`]: 12 },
      };
      const config = load(Buffer.from(`\ufeff${JSON.stringify(file)}`, encoding));
      const [a, b] = [A, B].map((address) => ({ chainId: 1, address }));
      expect(config.contracts).toEqual([{ ...a, label: "Trésor" }]);
      expect([config.labelOf(a), config.labelOf(b), config.labelOf({ ...a, chainId: 10 })]).toEqual([
        "Trésor",
        "Singleton",
        undefined,
      ]);
      expect([config.abiOf(a)[0].name, config.startBlockOf(a), config.startBlockOf(b)]).toEqual([
        "f",
        12,
        undefined,
      ]);
      expect(config.abiOf(b)).toEqual([{ type: "function", name: "g", inputs: [], outputs: [] }]);
    },
  );

  test("token lists name tokens below the operator's labels, and are reread when they change", () => {
    const path = join(process.env.AMBIT_DATA_DIR, "tokens.json");
    const write = (...tokens) => writeFileSync(path, JSON.stringify({ name: "List", tokens }));
    const token = (address, symbol, chainId = 1) => ({ chainId, address, symbol, decimals: 6 });
    const labels = (chainId = 1) => [A, B].map((address) => getConfig().labelOf({ chainId, address }));
    write(token(A.toLowerCase(), "AAA"), token(B, "BBB"), token(B, "TEN", 10), token("So1111", "SOL", 501));
    const config = load({ tokenLists: ["tokens.json"], labels: { [`eth:${B}`]: "Ours" } });
    expect([labels(), labels(10), config.labelled(1)]).toEqual([["AAA", "Ours"], [undefined, "TEN"], [B]]);
    write(token(A, "USD", 10), token(B, "usd", 10));
    expect(labels(10)).toEqual([expect.stringMatching(/^USD 0x.{4}…/), expect.stringMatching(/^usd 0x/)]);
  });

  test.each([
    [undefined, "does not exist"],
    ['{"labels": {},}', "not valid JSON at line 1, column 15."],
    ['\r\n{\r\n  "roleNames": [secret]\r\n}', /not valid JSON at line 3, column 17\.$/],
    ['{\n"labels": {}', "at line 2"],
    [{ tokenLists: ["missing.json"] }, "missing.json: it cannot be read"],
    [{ tokenLists: ["https://example.com/list.json"] }, "download the list first"],
    [{ version: 2 }, "version 1"],
    [{ lables: {} }, "lables"],
    [{ contracts: [{ id: A, label: "x" }] }, "contracts[0].id"],
    [{ labels: { [`eth:${A}`]: "x", [`1:${A}`]: "y" } }, "twice"],
    [{ abis: { [`eth:${A}`]: ["function ("] } }, "abis"],
    [{ startBlocks: { [`eth:${A}`]: -1 } }, "startBlocks"],
  ])("refuses %j", (content, cause) => {
    expect(() => load(content)).toThrow(cause);
  });
});
