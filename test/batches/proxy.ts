import { keccak256, toHex } from "viem";
import {
  artifact,
  deployBeaconProxy,
  deployTransparentProxy,
  deployUupsProxy,
  encodeCall,
  openZeppelinArtifact,
} from "@/sandbox";
import type { Generator } from "./generator";

export const proxy: Generator = async (chain, safe) => {
  const [token, args] = [artifact("UupsToken"), ["Token", "T", safe]];
  const transparent = await deployTransparentProxy(chain, artifact("GovernanceToken"), args, safe);
  const uups = await deployUupsProxy(chain, token, args);
  const { beacon } = await deployBeaconProxy(chain, token, args, safe);
  const next = await chain.deploy(token);
  const admin = openZeppelinArtifact("ProxyAdmin");
  return {
    contracts: [transparent.address, uups.address, beacon],
    rawCalls: [
      () => [encodeCall(beacon, openZeppelinArtifact("UpgradeableBeacon").abi, "upgradeTo", [next])],
      () => [
        encodeCall(transparent.proxyAdmin, admin.abi, "upgradeAndCall", [transparent.address, next, "0x"]),
      ],
      () => [
        encodeCall(uups.address, token.abi, "grantRole", [keccak256(toHex("UPGRADER_ROLE")), safe]),
        encodeCall(uups.address, token.abi, "upgradeToAndCall", [next, "0x"]),
      ],
    ],
  };
};
