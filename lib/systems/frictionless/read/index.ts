import type { Address } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { AmbitError } from "@/lib/model/errors";
import type { FrictionlessState, Part, Protocol } from "../state";
import { readAttestations } from "./attestations";
import { contractAt, detectPart } from "./detect";
import { readComplianceFactory, readModuleSet } from "./factories";
import { findProtocol } from "./protocol";
import { distinct, type Reader } from "./reader";
import { readToken } from "./tokens";
import { type PartState, readConverter, readFx, readTransfers } from "./trading";

const ALONE: Protocol = { managers: [], tokens: [], participants: null };

const READERS: Record<Part, (reader: Reader, address: Address) => Promise<PartState>> = {
  permissions: (reader, address) => findProtocol(reader, address, []),
  treasury: (reader, address) => findProtocol(reader, address, []),
  transfers: readTransfers,
  converter: readConverter,
  fx: readFx,
  attestations: readAttestations,
  token: async ({ view }, address) => ({ ...ALONE, tokens: distinct([await readToken(view, address)]) }),
  async module({ view }, address) {
    const { get, probe } = contractAt(view, address);
    const [permissions, factory] = await Promise.all([get("permissionsManager"), probe("complianceFactory")]);
    return { ...ALONE, module: { permissions, factory } };
  },
  compliance: async ({ view }, address) => ({ ...ALONE, compliance: await readModuleSet(view, address) }),
  tokenFactory: async ({ view }, address) => ({
    ...ALONE,
    treasuryManager: await contractAt(view, address).get("treasuryManager"),
  }),
  complianceFactory: async (reader, address) => ({
    ...(await READERS.tokenFactory(reader, address)),
    complianceFactory: await readComplianceFactory(reader, address),
  }),
};

export async function readFrictionless(
  view: ChainView,
  address: Address,
): Promise<{ state: FrictionlessState; gaps: Gap[] }> {
  const [part, owner = null] = await Promise.all([
    detectPart(view, address),
    gettersOf(view, address, ownableAbi).probe("owner"),
  ]);
  if (!part) throw new AmbitError("not-frictionless", `${address} is not a Frictionless contract.`, 404);
  const reader: Reader = { view, gaps: [] };
  const state = {
    ...(await READERS[part](reader, address)),
    address,
    part,
    owner,
    now: view.block.timestamp,
  };
  return { state, gaps: [...new Map(reader.gaps.map((gap) => [gap.part, gap])).values()] };
}
