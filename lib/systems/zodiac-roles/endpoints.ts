import { z } from "zod";
import { openView } from "@/lib/chain/open-view";
import { parseContractId, urlDecoded } from "@/lib/config/contract-id";
import type { Endpoint } from "@/lib/kernel/endpoint";
import { AmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { callSchema } from "@/lib/model/schemas";
import { typedRole } from "./actions/fields";
import { presentCheck } from "./check/present";
import { answerCheck, checkBodySchema } from "./check/request";
import { detectRoles, readRoles } from "./read";
import { exportRole } from "./role-file/format";

const check: Endpoint = {
  body: z.intersection(checkBodySchema, callSchema),
  answer: async ({ json }, services) => presentCheck(await answerCheck(await json(), services)),
};

const checkForPage: Endpoint = {
  answer: async ({ json }, services) => answerCheck(await json(), services, HISTORY_WAIT_MS),
};

const roleFile: Endpoint<{ id: string; role: string }> = {
  isFile: true,
  async answer({ params, block }) {
    const { chainId, address } = parseContractId(params.id);
    const view = await openView(chainId, { block: block() });
    if (!(await detectRoles(view, address)))
      throw new AmbitError("not-a-roles-modifier", `${address} is not a Roles v2 modifier.`, 404);
    const { state, gaps } = await readRoles(view, address);
    const [gap] = gaps;
    if (gap)
      throw new AmbitError(
        "incomplete-history",
        `The role cannot be exported without the ${gap.part}. ${gap.reason}`,
        502,
      );
    const role = typedRole(state, params.role) ?? typedRole(state, urlDecoded(params.role));
    if (role) return exportRole(state, role);
    throw new AmbitError(
      "unknown-role",
      "This modifier has no such role. A role's name is case-sensitive.",
      404,
    );
  },
};

export const rolesEndpoints = { check, checkForPage, roleFile };
