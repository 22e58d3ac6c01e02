import { keccak256, toHex } from "viem";
import { accounts, artifact, encodeCall } from "@/sandbox";
import type { Generator } from "./generator";

export const accessControl: Generator = async (chain, safe) => {
  const [plain, ruled] = [artifact("AccessControlSample"), artifact("DefaultAdminRulesSample")];
  async function handingOver(delay, from, to) {
    const address = await chain.deploy(ruled, [delay, from]);
    await chain.send({ ...encodeCall(address, ruled.abi, "beginDefaultAdminTransfer", [to]), from });
    return address;
  }
  const open = [await chain.deploy(plain, [safe]), await chain.deploy(artifact("EnumerableSample"), [safe])];
  const outgoing = await handingOver(86_400, safe, accounts.outsider);
  const incoming = await handingOver(1, accounts.outsider, safe);
  await chain.client.increaseTime({ seconds: 60 });
  await chain.client.mine({ blocks: 1 });
  const names = ["OPERATOR_ROLE", "MINTER_ROLE"];
  const ids = names.map((name) => keccak256(toHex(name)));
  return {
    contracts: [...open, outgoing, incoming],
    typed: {
      role: names,
      rows: ["yes", "no"].map(
        (holds) => `Role,Account,Holds\nDEFAULT_ADMIN_ROLE,${accounts.manager1},${holds}`,
      ),
    },
    rawCalls: [
      (pick) => [encodeCall(pick(open), plain.abi, "setRoleAdmin", [pick(ids), pick(ids)])],
      () => [encodeCall(outgoing, ruled.abi, "changeDefaultAdminDelay", [172_800])],
    ],
  };
};
