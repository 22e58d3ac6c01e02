import { Words } from "@/components/text/words";
import { functionKey } from "@/lib/names/names";
import type { ParameterScope } from "@/lib/systems/zodiac-roles-v1/state";
import { describeScope } from "@/lib/systems/zodiac-roles-v1/words";
import type { SystemDetails } from "../types";

export const rolesV1Details: SystemDetails = {
  Fact({ fact, names }) {
    const scopes = fact.parameters as ParameterScope[] | undefined;
    if (fact.kind !== "permission" || !fact.selector || !scopes?.length) return null;
    const fn = names.functions[functionKey(fact.target, fact.selector)];
    return (
      <>
        {" when"}
        <ul className="mt-0.5 ml-1 space-y-0.5 border-l-2 pl-3">
          {scopes.map((scope) => (
            <li key={scope.index}>
              <Words sentence={describeScope(scope, fact.target, fn)} names={names} />
            </li>
          ))}
        </ul>
      </>
    );
  },
};
