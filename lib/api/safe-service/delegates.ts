import type { Address } from "viem";
import { assertWritable } from "@/lib/config/settings";
import { addDelegate, removeDelegate } from "@/lib/safe/built-in/delegates";
import { isCurrent, newDelegateSchema, removalSchema } from "@/lib/safe/delegates";
import { listDelegates } from "@/lib/store/delegates";
import { fieldsOf, jsonBody, pageOf, pathAddress, Rejection, reply } from "./http";
import { refusedAs } from "./writes";

export async function getDelegates(chainId: number, url: URL): Promise<Response> {
  const address = (name: string): Address | undefined =>
    url.searchParams.get(name) ? pathAddress(url.searchParams.get(name) ?? "") : undefined;
  const delegator = address("delegator");
  const filter = {
    safe: address("safe"),
    delegate: address("delegate"),
    delegators: delegator && [delegator],
    label: url.searchParams.get("label") || undefined,
  };
  if (!Object.values(filter).some(Boolean))
    throw new Rejection(400, { detail: "At least one query param must be provided" });
  return reply(200, pageOf((await listDelegates(chainId, filter)).filter(isCurrent), url));
}

export async function postDelegate(chainId: number, request: Request): Promise<Response> {
  assertWritable();
  const input = fieldsOf(newDelegateSchema, await jsonBody(request), 400);
  await refusedAs(400, "nonFieldErrors", addDelegate(chainId, input));
  return reply(201, input);
}

export async function deleteDelegate(
  chainId: number,
  delegate: Address,
  request: Request,
): Promise<Response> {
  assertWritable();
  const input = fieldsOf(removalSchema.omit({ delegate: true }), await jsonBody(request), 400);
  await refusedAs(400, "nonFieldErrors", removeDelegate(chainId, { ...input, delegate }));
  return reply(204);
}
