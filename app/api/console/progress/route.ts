import { queryOf, route } from "@/lib/api/http";
import { scanProgress } from "@/lib/chain/scan-progress";
import { parseChain } from "@/lib/config/contract-id";
import { addressSchema, parseInput } from "@/lib/model/schemas";

export const GET = route(async (request) =>
  scanProgress(
    parseChain(queryOf(request, "chain") ?? ""),
    parseInput(addressSchema.optional(), queryOf(request, "address"), "The address"),
  ),
);
