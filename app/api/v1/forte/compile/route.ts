import { queryOf, readBytes, route } from "@/lib/api/http";
import { parseInput, uintSchema } from "@/lib/model/schemas";
import { fillPolicy } from "@/lib/systems/forte/policy/plan";
import { parsePolicyFile } from "@/lib/systems/forte/policy/source";

const policyIdSchema = uintSchema.refine((id) => id !== "0", { error: "Policy ids start at 1." });

export const POST = route(async (request) => {
  const policyId = parseInput(policyIdSchema, queryOf(request, "policyId"), "policyId");
  const { data, warnings } = fillPolicy(parsePolicyFile(await readBytes(request)), policyId);
  return {
    calls: data.map((each) => ({ data: each })),
    warnings: warnings.map(({ path, message }) => ({ path, message })),
  };
});
