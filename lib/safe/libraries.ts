import type { Address } from "viem";

export interface SafeLibrary {
  name: "SignMessageLib" | "SafeMigration";
  version: string;
}

const DEPLOYMENTS: [name: SafeLibrary["name"], version: string, ...addresses: Address[]][] = [
  [
    "SignMessageLib",
    "1.3.0",
    "0xA65387F16B013cf2Af4605Ad8aA5ec25a2cbA3a2",
    "0x98FFBBF51bb33A056B08ddf711f289936AafF717",
    "0x357147caf9C0cCa67DfA0CF5369318d8193c8407",
  ],
  [
    "SignMessageLib",
    "1.4.1",
    "0xd53cd0aB83D845Ac265BE939c57F53AD838012c9",
    "0xAca1ec0a1A575CDCCF1DC3d5d296202Eb6061888",
  ],
  ["SignMessageLib", "1.5.0", "0x4FfeF8222648872B3dE295Ba1e49110E61f5b5aa"],
  [
    "SafeMigration",
    "1.4.1",
    "0x526643F69b81B008F46d95CD5ced5eC0edFFDaC6",
    "0x817756C6c555A94BCEE39eB5a102AbC1678b09A7",
  ],
  ["SafeMigration", "1.5.0", "0x6439e7ABD8Bb915A5263094784C5CF561c4172AC"],
];

const LIBRARIES = new Map(
  DEPLOYMENTS.flatMap(([name, version, ...addresses]) =>
    addresses.map((address) => [address.toLowerCase(), { name, version }] as const),
  ),
);

/** Safe's own contracts, other than MultiSend, that a Safe runs by delegatecall. */
export function knownSafeLibrary(address: Address): SafeLibrary | undefined {
  return LIBRARIES.get(address.toLowerCase());
}
