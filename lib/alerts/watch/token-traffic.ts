import { type Hex, toEventSelector } from "viem";

/** Emitted by everyday use of a token, and never for a change of who may do what. */
const TOKEN_TRAFFIC = new Set(
  [
    "Transfer(address,address,uint256)",
    "Approval(address,address,uint256)",
    "ApprovalForAll(address,address,bool)",
    "TransferSingle(address,address,address,uint256,uint256)",
    "TransferBatch(address,address,address,uint256[],uint256[])",
  ].map((signature) => toEventSelector(signature)),
);

export const isTokenTraffic = (topic: Hex): boolean => TOKEN_TRAFFIC.has(topic);
