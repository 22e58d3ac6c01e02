import { type Abi, keccak256, stringToBytes, zeroHash } from "viem";

/** By hash. A name is shown only when it hashes to the role's id, so no source can mislabel a role. */
export function hashRoleNames(names: readonly string[]): Record<string, string> {
  const spellings = names.flatMap((name) => [name, name.replace(/_ROLE$/, "")]);
  return {
    ...Object.fromEntries(spellings.map((name) => [keccak256(stringToBytes(name)), name])),
    [zeroHash]: "DEFAULT_ADMIN_ROLE",
  };
}

/** The names of an ABI's bytes32 constants, among which its roles usually are. */
export function constantNames(abi: Abi): string[] {
  return abi.flatMap((item) =>
    item.type === "function" && item.inputs.length === 0 && item.outputs[0]?.type === "bytes32"
      ? [item.name]
      : [],
  );
}
