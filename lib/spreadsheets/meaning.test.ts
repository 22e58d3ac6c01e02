import fc from "fast-check";
import { expect, test } from "vitest";
import { addressColumn, switchColumn } from "./columns";
import { readTable } from "./read-table";

const A = "0x14dC79964da2C08b23698B3D3cc7Ca32193d9955";
const B = "0x23618e81E3f5cdF7f54C3d65f7FBc0aBf5B21E8f";
const COLUMNS = { account: addressColumn("Account"), holds: switchColumn("Holds", ["has role"]) };

/** What the rows say, after giving `replies` to the questions in turn. */
function read(text, replies = [], options = {}) {
  const answers = {};
  for (const reply of replies) answers[readTable(text, COLUMNS, { ...options, answers }).question.id] = reply;
  const { rows, question, problems } = readTable(text, COLUMNS, { ...options, answers });
  if (question) expect(rows).toEqual([]);
  return question?.text ?? problems[0]?.message ?? rows.map(({ values }) => values.holds);
}

test.each([
  [`Account,Action\n${A},revoke\n${B},Grant`, [false, true]],
  [`Account;HAS ROLE\n${A};no\n${B};yes`, [false, true]],
  [`Account,Holds\n${A},removed`, [false]],
  [`Account\n${A}`, [true]],
  [`Account,Name,E-mail,Notes,Status\n${A},Trevor,t@example.com,Joined in May,`, [true]],
])("%j needs no question", (text, holds) => expect(read(text)).toEqual(holds));

test.each([
  [`Account,Revoked\n${A},yes\n${B},no`, 'column "Revoked" holds "yes", "no"', ["opposite"], [false, true]],
  [`Account,Revoked\n${A},revoked`, "Revoked", ["opposite"], [false]],
  [`Account,Active\n${A},no`, "Active", ["same"], [false]],
  [`Account,Aktion\n${A},entziehen`, "entziehen", ["ignored"], [true]],
  [`Account,,Name\n${A},revoke,Ann`, "column 2", ["same"], [false]],
  [`Account,Notes\n${A},left: remove`, "left: remove", ["ignored"], [true]],
  [`Account,Holds,Action\n${A},yes,revoke`, "Action", ["ignored"], [true]],
  [`Account,X,X\n${A},1,0`, '"X" holds "1"', ["ignored", "same"], [false]],
  [`Account,Holds\n${A},yes\n${B},`, '"Holds" is empty in row 3', ["remove"], [true, false]],
  [`Account,Revoke\n${A},x\n${B},`, "Revoke", ["opposite", "add"], [false, true]],
  [`To be removed\nAccount\n${A}`, 'under "To be removed"', ["remove"], [false]],
  [`Revocations\n${A}`, 'under "Revocations"', ["remove"], [false]],
])("%j waits for an answer", (text, question, replies, holds) => {
  expect(read(text)).toContain(question);
  expect(read(text, replies)).toEqual(holds);
});

test("a file's name can raise the question, unless its rows say what they do", () => {
  const options = { fileName: "q3_revoke.csv" };
  expect(read(`Account\n${A}`, [], options)).toContain("q3_revoke.csv");
  expect(read(`Account,Holds\n${A},no`, [], options)).toEqual([false]);
});

test("a mark under Action says no action", () => {
  expect(read(`Account,Action\n${A},x`)).toContain("Expected grant or revoke");
});

test("a row that says revoke never adds by itself, under any header and in any layout", () => {
  const header = fc.oneof(
    fc.stringMatching(/^[A-Za-zäö _?]{0,12}$/),
    fc.constantFrom("Name", "Notes", "Holds"),
  );
  fc.assert(
    fc.property(
      header,
      fc.constantFrom("revoke", "REMOVE", "Revoked"),
      fc.constantFrom(",", ";", "\t", "|"),
      fc.boolean(),
      (name, word, separator, isFirst) => {
        const lines = [
          ["Account", name],
          [A, word],
        ].map((cells) => (isFirst ? cells.toReversed() : cells));
        expect(read(lines.map((cells) => cells.join(separator)).join("\n"))).not.toEqual([true]);
      },
    ),
    { seed: 4, numRuns: 300 },
  );
});

test("an address may have its own chain before it, and no other", () => {
  expect(read(`eth:${A}\n1:${B}`, [], { chainId: 1 })).toEqual([true, true]);
  expect(read(`Account\ngno:${A}`, [], { chainId: 1 })).toContain("on Gnosis, and the list is for Ethereum");
  expect(read(`Account\neth:${A}`)).toContain("the list names no chain");
});
