import { type Address, BaseError, type Hex, hashTypedData, type TypedDataDefinition } from "viem";
import type { Config } from "wagmi";
import { signMessage, signTypedData } from "wagmi/actions";
import { ethSignSignature, normalizeSignature, signerOf } from "@/lib/safe/signatures";
import { hasErrorCode, USER_REJECTED } from "./wallet-error";

/** EIP-1193's "unsupported method", and JSON-RPC's "not found" and "not supported". */
const UNSUPPORTED = [4200, -32601, -32004];

/** Hardware wallets and WalletConnect often report this in the message only, with no error code. */
function lacksTypedData(error: unknown): boolean {
  if (hasErrorCode(error, [USER_REJECTED])) return false;
  const text = error instanceof BaseError ? error.details : error instanceof Error ? error.message : "";
  return (
    hasErrorCode(error, UNSUPPORTED) ||
    /unsupported|not (currently )?(support|implement)|only version/i.test(text ?? "")
  );
}

/**
 * Signs typed data. A wallet that cannot is asked for a personal signature of its hash, which a Safe calls
 * `eth_sign`. `noFallback` is the reason to give where that form would not be accepted.
 */
export async function signTyped(
  wallet: Config,
  account: Address,
  typedData: TypedDataDefinition,
  noFallback?: string,
): Promise<Hex> {
  const hash = hashTypedData(typedData);
  const signature = await signTypedData(wallet, { account, ...typedData }).then(
    normalizeSignature,
    async (error: unknown) => {
      if (!lacksTypedData(error)) throw error;
      if (noFallback) throw new Error(`The wallet cannot sign typed data. ${noFallback}`);
      return ethSignSignature(await signMessage(wallet, { account, message: { raw: hash } }));
    },
  );
  if ((await signerOf(signature, hash)) !== account)
    throw new Error("The wallet signed different data, or used another account.");
  return signature;
}
