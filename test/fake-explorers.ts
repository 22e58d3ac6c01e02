import { once } from "node:events";
import { createServer } from "node:http";

export const FAKE_ETHERSCAN_KEY = "SECRETKEY";

interface Listed {
  name: string;
  abi: unknown;
  implementations?: string[];
  block?: number;
  storageLayout?: unknown;
}

/** Sourcify v2 and Etherscan v2 on loopback, with Etherscan's key check and its three calls a second. */
export async function startFakeExplorers() {
  const fake = {
    sourcify: new Map<string, Listed>(),
    etherscan: new Map<string, Listed>(),
    /** Replaces Sourcify's answer for an address. */
    faults: new Map<string, (response) => void>(),
    /** By selector, as Sourcify's signature database lists them. */
    signatures: new Map<string, { name: string; hasVerifiedContract: boolean }[]>(),
    requests: [] as URL[],
  };
  const etherscanTimes: number[] = [];

  function sourcify(url: URL, address: string) {
    const listed = fake.sourcify.get(address);
    if (!listed) return [404, { match: null, address }];
    const { name, abi, implementations = [], block, storageLayout = null } = listed;
    const fields = {
      abi,
      storageLayout,
      compilation: { name },
      deployment: { blockNumber: block === undefined ? null : `${block}` },
      proxyResolution: {
        isProxy: implementations.length > 0,
        implementations: implementations.map((each) => ({ address: each })),
      },
    };
    const asked = url.searchParams.get("fields")?.split(",") ?? [];
    return [
      200,
      { match: "exact_match", address, ...Object.fromEntries(asked.map((field) => [field, fields[field]])) },
    ];
  }

  function etherscan({ searchParams: query }: URL) {
    const refuse = (result) => ({ status: "0", message: "NOTOK", result });
    const answer = (row) => ({ status: "1", message: "OK", result: [row] });
    etherscanTimes.push(Date.now());
    if (etherscanTimes.filter((time) => time > Date.now() - 1_000).length > 3)
      return refuse("Max rate limit reached");
    if (query.get("apikey") !== FAKE_ETHERSCAN_KEY) return refuse(`Invalid API Key ${query.get("apikey")}`);
    const listed = fake.etherscan.get(query.get("address") ?? query.get("contractaddresses"));
    if (query.get("action") === "getcontractcreation") {
      return listed
        ? answer({ blockNumber: `${listed.block}` })
        : { status: "0", message: "No data found", result: null };
    }
    return answer({
      SourceCode: listed ? "contract …" : "",
      ABI: listed ? JSON.stringify(listed.abi) : "Contract source code not verified",
      ContractName: listed?.name ?? "",
      Proxy: listed?.implementations ? "1" : "0",
      Implementation: listed?.implementations?.[0].toLowerCase() ?? "",
    });
  }

  function signatures({ searchParams }: URL) {
    const asked = searchParams.get("function").split(",");
    const entriesOf = (selector) =>
      fake.signatures.get(selector)?.map((entry) => ({ ...entry, filtered: false })) ?? null;
    return {
      ok: true,
      result: { function: Object.fromEntries(asked.map((each) => [each, entriesOf(each)])), event: {} },
    };
  }

  const server = createServer((request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    fake.requests.push(url);
    const address = /^\/server\/v2\/contract\/\d+\/(\w+)$/.exec(url.pathname)?.[1];
    if (fake.faults.has(address)) return fake.faults.get(address)(response);
    const other = url.pathname === "/signature-database/v1/lookup" ? signatures : etherscan;
    const [status, body] = address ? sourcify(url, address) : [200, other(url)];
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    ...fake,
    sourcifyUrl: `${origin}/server`,
    signaturesUrl: origin,
    etherscanUrl: `${origin}/v2/api`,
    stop: () => void server.close().closeAllConnections(),
  };
}
