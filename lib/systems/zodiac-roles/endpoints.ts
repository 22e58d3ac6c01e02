import type { Address } from "viem";
import { z } from "zod";
import { openView } from "@/lib/chain/open-view";
import type { ChainView, Gap } from "@/lib/chain/view";
import { parseContractId, urlDecoded } from "@/lib/config/contract-id";
import type { Endpoint, Services } from "@/lib/kernel/endpoint";
import { AmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { callSchema } from "@/lib/model/schemas";
import { plainText } from "@/lib/names/names";
import { zodiacRolesV1 } from "../zodiac-roles-v1";
import { typedRole } from "./actions/fields";
import { presentCheck } from "./check/present";
import { answerCheck, checkBodySchema } from "./check/request";
import { keyName } from "./keys";
import { detectRoles, readRoles } from "./read";
import { exportRole, type RoleFile } from "./role-file/format";
import { moveRole } from "./role-file/from-v1";
import type { MovedFrom } from "./role-file/parse";

const check: Endpoint = {
  body: z.intersection(checkBodySchema, callSchema),
  answer: async ({ json }, services) => presentCheck(await answerCheck(await json(), services)),
};

const checkForPage: Endpoint = {
  answer: async ({ json }, services) => answerCheck(await json(), services, HISTORY_WAIT_MS),
};

function requireComplete([gap]: Gap[]): void {
  if (gap)
    throw new AmbitError(
      "incomplete-history",
      `The role cannot be exported without the ${gap.part}. ${gap.reason}`,
      502,
    );
}

/** `text` is the role's number, or the v2 key that spells it. */
async function fileOfV1(
  view: ChainView,
  address: Address,
  text: string,
  services: Services,
): Promise<RoleFile & { movedFrom: MovedFrom }> {
  const { state, gaps } = await zodiacRolesV1.read(view, address);
  requireComplete(gaps);
  const number = text.startsWith("0x") ? keyName(text) : text;
  const role = state.roles.find(({ key }) => String(key) === number);
  if (!role)
    throw new AmbitError("unknown-role", "This modifier has no such role. A v1 role is a number.", 404);
  const { file, caveats } = moveRole(state, role);
  const names = await services.resolveNames(view, caveats);
  const movedFrom = {
    modifier: address,
    target: state.target,
    caveats: caveats.map((each) => plainText(each, names)),
  };
  return { ...file, movedFrom };
}

const roleFile: Endpoint<{ id: string; role: string }> = {
  isFile: true,
  async answer({ params, block }, services) {
    const { chainId, address } = parseContractId(params.id);
    const view = await openView(chainId, { block: block() });
    if (!(await detectRoles(view, address))) {
      if (await zodiacRolesV1.detect(view, address)) return fileOfV1(view, address, params.role, services);
      throw new AmbitError("not-a-roles-modifier", `${address} is not a Roles v2 modifier.`, 404);
    }
    const { state, gaps } = await readRoles(view, address);
    requireComplete(gaps);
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
