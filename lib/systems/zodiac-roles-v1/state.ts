import type { Address, Hex } from "viem";
import type { ModifierState, Versions } from "../shared/zodiac/modifier";
import type { AnyFunction, RoleOf } from "../shared/zodiac/roles";

export const ROLES_V1_VERSIONS: Versions = {
  "0x85388a8cd772b19a468F982Dc264C238856939C9": "1.0.0",
  "0xD8DfC1d938D7D163C5231688341e9635E9011889": "1.1.0",
};

/** Both in the order of the contract's enums. */
export const PARAMETER_TYPES = ["static", "bytes", "words"] as const;
export const COMPARISONS = ["equal", "greater", "less", "oneOf"] as const;

export interface ParameterScope {
  /** The 32-byte word after the selector: not the parameter's position, if a struct or fixed list comes first. */
  index: number;
  /** `static`: that word itself. Otherwise the bytes, or the list of words, to which it points. */
  type: (typeof PARAMETER_TYPES)[number];
  comparison: (typeof COMPARISONS)[number];
  values: Hex[];
}

export interface V1Function extends AnyFunction {
  /** Empty when any arguments are allowed. */
  parameters: ParameterScope[];
}

export interface RolesV1State extends ModifierState {
  /** A call to this address is split, and each part checked. */
  multisend: Address;
  /** Role 0 is a real role, and the default of every account that is not listed. */
  defaultRoles: Record<Address, number>;
  roles: RoleOf<number, V1Function>[];
}
