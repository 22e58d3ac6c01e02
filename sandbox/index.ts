export { accounts, localAccount, managers, privateKeyOf, signers } from "./accounts";
export { type Artifact, encodeCall } from "./artifact";
export { type LocalChain, startChain } from "./chain";
export { artifact } from "./compile";
export { deployAt, installInfrastructure, SAFE_ADDRESSES, ZODIAC_ADDRESSES } from "./infrastructure";
export { deployBeaconProxy, deployTransparentProxy, deployUupsProxy } from "./proxies";
export { deploySafe, enableModule, execAsSafe, hashOnChain, packCalls, safeAbi } from "./safe";
export { openZeppelinArtifact, type SafeVersion, safeArtifact, zodiacArtifact } from "./vendor";
export { deployDelay, deployRoles, deployRolesV1, roleKey, rolesCall, rolesV1Call } from "./zodiac";
