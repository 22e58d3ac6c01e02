export { encodeCall } from "./artifacts/artifact";
export { artifact } from "./artifacts/compile";
export { openZeppelinArtifact, safeArtifact, zodiacArtifact } from "./artifacts/vendor";
export { accounts, localAccount, managers, privateKeyOf, signers } from "./chain/accounts";
export { type LocalChain, startChain } from "./chain/local-chain";
export { deployAt, installInfrastructure, SAFE_ADDRESSES, ZODIAC_ADDRESSES } from "./deploy/infrastructure";
export { deployBeaconProxy, deployTransparentProxy, deployUupsProxy } from "./deploy/proxies";
export { deploySafe, enableModule, execAsSafe, hashOnChain, packCalls, safeAbi } from "./deploy/safe";
export { deployDelay, deployRoles, deployRolesV1, roleKey, rolesCall, rolesV1Call } from "./deploy/zodiac";
