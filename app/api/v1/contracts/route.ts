import { route } from "@/lib/api/http";
import { getConfig } from "@/lib/config/config-file";
import { formatContractId } from "@/lib/config/contract-id";

export const dynamic = "force-dynamic";

export const GET = route(async () => ({
  contracts: getConfig().contracts.map((pinned) => ({ id: formatContractId(pinned), label: pinned.label })),
}));
