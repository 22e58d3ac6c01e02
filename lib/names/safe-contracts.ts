import * as deployments from "@safe-global/safe-deployments";
import { type Address, getAddress } from "viem";

const VERSIONS = ["1.0.0", "1.1.1", "1.2.0", "1.3.0", "1.4.1", "1.5.0"];

/** `#` stands for the version. */
const CONTRACTS = {
  "Safe # singleton": deployments.getSafeSingletonDeployments,
  "Safe # L2 singleton": deployments.getSafeL2SingletonDeployments,
  "Safe # proxy factory": deployments.getProxyFactoryDeployments,
  "Safe # fallback handler": deployments.getCompatibilityFallbackHandlerDeployments,
  "Safe # extensible fallback handler": deployments.getExtensibleFallbackHandlerDeployments,
  "Safe # token callback handler": deployments.getTokenCallbackHandlerDeployments,
  "SafeMigration #": deployments.getSafeMigrationDeployments,
  "SafeToL2Migration #": deployments.getSafeToL2MigrationDeployments,
  "SafeToL2Setup #": deployments.getSafeToL2SetupDeployments,
  "SignMessageLib #": deployments.getSignMessageLibDeployments,
  "MultiSend #": deployments.getMultiSendDeployments,
  "MultiSendCallOnly #": deployments.getMultiSendCallOnlyDeployments,
  "CreateCall #": deployments.getCreateCallDeployments,
};

export const SAFE_CONTRACT_NAMES: ReadonlyMap<Address, string> = new Map(
  Object.entries(CONTRACTS).flatMap(([pattern, lookUp]) =>
    VERSIONS.flatMap((version) =>
      Object.values(lookUp({ version })?.deployments ?? {}).map(
        ({ address }) => [getAddress(address), pattern.replace("#", version)] as const,
      ),
    ),
  ),
);

/** The name of one of Safe's own deployments. */
export function safeContractName(address: Address): string | undefined {
  return SAFE_CONTRACT_NAMES.get(address);
}
