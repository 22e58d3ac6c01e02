import fc from "fast-check";
import { toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { accounts } from "@/sandbox";
import { BODIES, deployGenerated, GUARDS } from "@/test/guarded-contracts";
import { head, useLocalChain } from "@/test/local-chain";
import { readFunctions } from "./read-functions";

const local = useLocalChain();
const kinds = Object.keys(GUARDS);

test.each([
  [1, { optimizer: { enabled: false } }],
  [2, { optimizer: { enabled: true, runs: 200 } }],
  [3, { optimizer: { enabled: true, runs: 1_000_000 }, viaIR: true }],
])(
  "every kind of guard is told apart in generated contract %i",
  async (seed, settings) => {
    const shapes = fc.sample(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...BODIES)), {
      seed,
      numRuns: kinds.length,
    });
    const functions = kinds.map((guard, index) => ({
      guard,
      name: `f${index}_${shapes[index][0]}`,
      body: shapes[index][1],
    }));
    const address = await deployGenerated(local.chain, functions, settings);
    const table = await readFunctions(await head(), address);
    const found = functions.map(({ name, guard }) => {
      const fn = table.functions.find(
        ({ selector }) => selector === toFunctionSelector(`${name}(address,uint256)`),
      );
      return [guard, fn?.access, fn?.callers.map(({ account }) => account).sort()];
    });
    expect(found.map(String)).toEqual(
      kinds.map((guard) => String([guard, GUARDS[guard][1], GUARDS[guard][2].toSorted()])),
    );

    expect(table.functions.find(({ selector }) => selector === "0x00000000")).toMatchObject({
      access: "guarded",
      callers: [{ account: accounts.signer2 }],
    });

    // No system reads these mappings, so nothing vouches that they have no other holders.
    const isComplete = (guard) => {
      const { name } = functions.find((fn) => fn.guard === guard);
      return table.functions.find(
        ({ selector }) => selector === toFunctionSelector(`${name}(address,uint256)`),
      ).callersComplete;
    };
    expect(["owner", "either", "list", "mapping", "role", "authority"].map(isComplete)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  },
  90_000,
);
