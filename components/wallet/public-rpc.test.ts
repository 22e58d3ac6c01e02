import { expect, onTestFinished, test, vi } from "vitest";
import { publicRpcUrls } from "./public-rpc";

test("a wallet is offered a public endpoint, never the operator's, and none for a local chain", () => {
  vi.stubEnv("AMBIT_RPC_100", "https://operator.example/SECRET");
  onTestFinished(() => vi.unstubAllEnvs());
  const urls = publicRpcUrls([100, 31337]);
  expect(urls).toEqual({ 100: expect.stringMatching(/^https:\/\//) });
  expect(urls[100]).not.toContain("operator");
});
