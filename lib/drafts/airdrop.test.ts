import fc from "fast-check";
import { decodeFunctionData, erc20Abi, formatUnits, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { importAirdrop } from "./airdrop";

const TOKEN = "0x1111111111111111111111111111111111111111";
const NFT = "0x2222222222222222222222222222222222222222";
const TO = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955";
const SAFE = "0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f";
const read = (rows, sender = SAFE, header = "token_type,token_address,receiver,amount,id") =>
  importAirdrop(`${header}\n${rows}`, {
    chainId: 1,
    sender,
    readTokens: async () => ({ [TOKEN]: { symbol: "T", decimals: 6 } }),
  });

test("any amount is sent exactly, in the token's own decimals", () =>
  fc.assert(
    fc.asyncProperty(fc.bigInt(0n, 2n ** 200n), async (units) => {
      const [token, coin] = await read(
        `erc20,${TOKEN},eth:${TO},${formatUnits(units, 6)},\nnative,,${TO},${formatUnits(units, 18)},`,
      );
      expect([token.to, decodeFunctionData({ abi: erc20Abi, data: token.data }).args]).toEqual([
        TOKEN,
        [TO, units],
      ]);
      expect(coin).toEqual({ to: TO, value: `${units}`, data: "0x", operation: 0 });
    }),
    { seed: 1, numRuns: 50 },
  ));

test("an NFT is sent by its own standard, from the sender", async () => {
  const calls = await read(`nft,${NFT},${TO},,7\nnft,${NFT},${TO},3,7\nERC-1155,${NFT},${TO},1,7`);
  const [one, many] = ["uint256", "uint256,uint256,bytes"].map(
    (rest) =>
      `${toFunctionSelector(`safeTransferFrom(address,address,${rest})`)}${SAFE.slice(2).toLowerCase().padStart(64, "0")}`,
  );
  expect(calls.map(({ data }) => data.slice(0, 74))).toEqual([one, many, many]);
  await expect(read(`nft,${NFT},${TO},,7`, null)).rejects.toThrow("choose the batch's sender");
});

test.each([
  [`erc20,,${TO},1,`, "token_address is missing"],
  [`native,${TOKEN},${TO},1,`, "no token_address"],
  [`erc20,${NFT},${TO},1,`, "decimals of 0x2222"],
  [`erc20,${TOKEN},${TO},0.0000001,`, "only 6 decimals"],
  [`erc20,${TOKEN},${TO},"1,000",`, "could mean"],
  [`erc20,${TOKEN},${TO},1.2E+18,`, "digits are lost"],
  [`erc20,${TOKEN},gno:${TO},1,`, "on Gnosis, and the list is for Ethereum"],
  [`,${TOKEN},${TO},1,7`, "Only an NFT has an id"],
  [`nft,${NFT},${TO},1,7`, "either standard"],
])("%s stops the whole import", async (row, cause) => {
  await expect(read(`native,,${TO},1,\n${row}`)).rejects.toThrow(new RegExp(`^Row 3: .*${cause}`));
});

test("a column that could change an amount stops the import", async () => {
  await expect(read(`${TOKEN},${TO},5,wei`, SAFE, "token_address,receiver,amount,unit")).rejects.toThrow(
    'The column "unit" holds "wei"',
  );
});

test("2.000 is not guessed in a file with semicolons", async () => {
  await expect(read(`;${TO};2.000`, SAFE, "token_address;receiver;amount")).rejects.toThrow("2000 or 2.0000");
});
