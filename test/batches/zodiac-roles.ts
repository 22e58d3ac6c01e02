import { concat, encodeFunctionData, pad, toFunctionSelector } from "viem";
import { SENTINEL } from "@/lib/systems/shared/modules";
import {
  accounts,
  deployRoles,
  enableModule,
  encodeCall,
  execAsSafe,
  managers,
  roleKey,
  rolesCall,
  ZODIAC_ADDRESSES,
  zodiacArtifact,
} from "@/sandbox";
import { avatar, calldata, flatten, lessThan, oneOf } from "@/sandbox/deploy/conditions";
import type { Generator } from "./generator";

export const zodiacRoles: Generator = async (chain, safe) => {
  const roles = await deployRoles(chain, { owner: safe });
  const call = (name, ...args) => rolesCall(roles, name, args);
  const [member, disabled, target] = managers;
  const names = ["MANAGER", "GUARDIAN"];
  const signatures = ["approve(address,uint256)", "transfer(address,uint256)"];
  const [keys, selectors] = [names.map(roleKey), signatures.map((each) => toFunctionSelector(each))];
  await execAsSafe(chain, safe, [
    enableModule(safe, roles),
    call("assignRoles", member, [keys[0]], [true]),
    call("assignRoles", disabled, keys, [true, true]),
    call("disableModule", SENTINEL, disabled),
    call("scopeTarget", keys[0], target),
    call("setTransactionUnwrapper", member, selectors[0], ZODIAC_ADDRESSES.unwrapper),
    ...keys.map((key) => call("allowFunction", key, target, selectors[0], 0)),
  ]);
  const wiring = concat([pad(safe), pad(safe), pad(safe)]);
  const setUp = encodeFunctionData({
    abi: zodiacArtifact("roles_v2").abi,
    functionName: "setUp",
    args: [wiring],
  });
  const conditions = [calldata(avatar, lessThan(5n)), calldata(oneOf(member, target))].map(flatten);
  const condition = calldata(avatar, lessThan(9n));
  const files = [
    { targets: [], members: [disabled] },
    { targets: [{ address: target, clearance: 2, functions: [{ selector: selectors[1], condition }] }] },
    { targets: [{ address: member, clearance: 1, executionOptions: 1 }], members: [target] },
  ];
  const factory = zodiacArtifact("factory");
  return {
    contracts: [roles],
    typed: {
      role: names,
      function: signatures,
      confirm: ["RENOUNCE"],
      salt: ["11", "12"],
      condition: [""],
      rows: names.flatMap((name) =>
        ["yes", "no"].map((holds) => `Role,Account,Holds\n${name},${accounts.manager1},${holds}`),
      ),
      key: names,
      recipients: [`${member}, ${disabled}`],
      budget: ["5"],
      allowance: ["PAYMENTS", "GRANTS"],
      limit: ["", "4"],
      balance: ["0", "7"],
      refill: ["0", "2"],
      maxRefill: ["0", "9"],
      period: ["0", "1 day"],
      file: files.map((file) => JSON.stringify(file)),
    },
    rawCalls: [
      (pick) => [call("scopeFunction", pick(keys), target, pick(selectors), pick(conditions), pick([0, 1]))],
      (pick) => [call("setAllowance", pick(keys), 5n, pick([0n, 9n]), 2n, pick([0n, 86_400n]), 0n)],
      (pick) => [call("setTransactionUnwrapper", target, pick(selectors), ZODIAC_ADDRESSES.unwrapper)],
      (pick) => [call("revokeTarget", pick(keys), target)],
      () => [call("disableModule", SENTINEL, member)],
      () => [call("enableModule", disabled)],
      (pick) => [
        encodeCall(ZODIAC_ADDRESSES.moduleProxyFactory, factory.abi, "deployModule", [
          ZODIAC_ADDRESSES.roles,
          setUp,
          pick([1n, 2n]),
        ]),
      ],
    ],
  };
};
