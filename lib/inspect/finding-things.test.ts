import fc from "fast-check";
import { getAddress, namehash, numberToHex, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { decodeAddressBook, readAddressBook, writeAddressBook } from "@/lib/names/address-book";
import { ENS_REGISTRY, ensAddress } from "@/lib/names/ens";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { head, useLocalChain } from "@/test/local-chain";
import { workbookOf } from "@/test/workbook";
import { resolveNames } from "./resolve-names";

const local = useLocalChain();
const { signer1, outsider } = accounts;

test("an ENS name is shown only when it leads back to the address", async () => {
  const { chain } = local;
  const standIn = artifact("EnsStandIn");
  await chain.client.setCode({
    address: ENS_REGISTRY,
    bytecode: await chain.client.getCode({ address: await chain.deploy(standIn) }),
  });
  const set = (name, ...record) =>
    chain.send(encodeCall(ENS_REGISTRY, standIn.abi, "set", [namehash(name), ...record]));
  await set("treasury.eth", signer1, "");
  for (const claimant of [signer1, outsider])
    await set(`${claimant.slice(2).toLowerCase()}.addr.reverse`, zeroAddress, "treasury.eth");
  const view = await head();
  expect((await resolveNames(view, [signer1, outsider])).hints).toEqual({ [signer1]: "treasury.eth" });
  expect(
    await Promise.all(["Treasury.ETH", "other.eth", "a..b"].map((name) => ensAddress(view, name))),
  ).toEqual([signer1, undefined, undefined]);
});

test("an address book survives export and import, formulas and separators included", () => {
  const address = fc.bigInt(1n, 2n ** 160n - 1n).map((value) => getAddress(numberToHex(value, { size: 20 })));
  const key = fc.tuple(fc.constantFrom(1, 100, 31337), address).map((parts) => parts.join(":"));
  const label = fc.stringMatching(/^([=+@A-Z]|['"][a-z])( ?[a-z,;|"'é]){0,20}[a-z"']$/);
  fc.assert(
    fc.property(fc.dictionary(key, label, { noNullPrototype: true }), (book) => {
      expect(readAddressBook(writeAddressBook(book))).toEqual({ book, problems: [] });
    }),
    { seed: 8 },
  );
});

test("rows of an address book that are ambiguous are named", () => {
  const { book, problems } = readAddressBook(
    `Name;Address;Chain\nOne;${signer1};eth\nTwo;${signer1};1\nThree;${outsider};`,
  );
  expect([book, problems.map(({ row }) => row)]).toEqual([{ [`1:${signer1}`]: "One" }, [3, 4]]);
});

test("an address book in a legacy code page is refused, since its names would be a guess", async () => {
  const text = `address,name,chainId\n${signer1},Trésor,1`;
  for (const encoding of ["utf8", "utf16le"])
    expect(await decodeAddressBook(Buffer.from(text, encoding))).toBe(text);
  await expect(decodeAddressBook(Buffer.from(text, "latin1"))).rejects.toThrow("(line 2). Save it as UTF-8");
});

test("an address book reads from a workbook, from Safe's data export, and with chains before its addresses", async () => {
  const bookOf = async (bytes) => readAddressBook(await decodeAddressBook(bytes));
  const data = { addressBook: { 100: { [signer1]: "Trésor, A" } }, addedSafes: {} };
  for (const bytes of [
    workbookOf({
      Book: [
        ["Name", "Address", "chainId", "Status"],
        ["Trésor, A", signer1, 100, "old"],
      ],
    }),
    Buffer.from(JSON.stringify({ version: "3.0", data })),
    Buffer.from(`address;name\ngno:${signer1};Trésor, A`),
  ])
    expect(await bookOf(bytes)).toEqual({ book: { [`100:${signer1}`]: "Trésor, A" }, problems: [] });
  expect(readAddressBook(`address,name,chainId\ngno:${signer1},A,1`).problems[0].message).toMatch(
    /different/,
  );
  await expect(bookOf(Buffer.from('{"transactions":[]}'))).rejects.toThrow("not a data export of Safe");
});

test.each([
  ["'t Hooft", "'t Hooft"],
  ['"""A"" and ""B"""', '"A" and "B"'],
  ['"Cold\nwallet"', "Cold wallet"],
  ["Cold\0", undefined],
  ["Tr\uFFFDsor", undefined],
])("the name %j is read as %j", (cell, name) => {
  const { book, problems } = readAddressBook(`address,name,chainId\n'${signer1},${cell},'eth`);
  expect([book[`1:${signer1}`], problems.length]).toEqual([name, name ? 0 : 1]);
});
