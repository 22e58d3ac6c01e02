import { type Address, decodeFunctionResult, encodeFunctionData, size, zeroAddress } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { gettersOf } from "@/lib/chain/read";
import { permissionsAbi } from "../abi";
import { type Participant, USER_TYPES } from "../state";
import { contractAt } from "./detect";
import { eventsOf, type Reader } from "./reader";

/** `getIdentity` is not a view function and is restricted to agents, so it is simulated as the owner. */
async function identityOf(
  { view }: Reader,
  manager: Address,
  owner: Address | undefined,
  wallet: Address,
): Promise<Address | null> {
  const request = { abi: permissionsAbi, functionName: "getIdentity", args: [wallet] } as const;
  const { ok, data } = await view.call({ to: manager, from: owner, data: encodeFunctionData(request) });
  const identity = ok && size(data) === 32 ? decodeFunctionResult({ ...request, data }) : zeroAddress;
  return identity === zeroAddress ? null : identity;
}

export async function readParticipants(reader: Reader, manager: Address): Promise<Participant[]> {
  const [events, owner] = await Promise.all([
    eventsOf(reader, manager, permissionsAbi),
    gettersOf(reader.view, manager, ownableAbi).probe("owner"),
  ]);
  // A null country marks a wallet that is listed only if it turns out to hold a claim.
  const countries = new Map<Address, number | null>(owner ? [[owner, null]] : []);
  for (const { eventName, args } of events) {
    if (eventName === "FrictionlessPermissionedUserRegistered")
      countries.set(args.userAddress, args.userISOCountry);
    if (eventName === "FrictionlessPermissionedUserRemoved") countries.set(args.userAddress, null);
  }
  const { get, probe } = contractAt(reader.view, manager);
  const all = await Promise.all(
    [...countries].map(async ([wallet, country]): Promise<Participant> => {
      const ask = country === null ? probe : get;
      const [identity, ...claims] = await Promise.all([
        identityOf(reader, manager, owner, wallet),
        ...USER_TYPES.map((_, type) => ask("hasClaim", [wallet, type])),
      ]);
      return { wallet, identity, country, types: claims.flatMap((held, type) => (held ? [type] : [])) };
    }),
  );
  return all.filter(({ country, types }) => country !== null || types.length > 0);
}
