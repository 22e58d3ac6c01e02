import { renderToStaticMarkup } from "react-dom/server";
import { getAddress, toHex } from "viem";
import { expect, test } from "vitest";
import { setting } from "@/lib/model/fact";
import { noNames } from "@/lib/names/names";
import { Diff } from "./diff";
import { FindingList } from "./findings";

const names = noNames(31337);
const addressAt = (index) => getAddress(toHex(index + 1_000, { size: 20 }));
const textOf = (element) => renderToStaticMarkup(element).replace(/<[^>]+>/g, "");

test("the gravest of many warnings is on the first page, and the rest are counted", () => {
  const findings = (length) =>
    Array.from({ length }, (_, index) => ({
      code: "sample",
      contract: addressAt(index),
      severity: index === 299 ? "critical" : index % 2 ? "medium" : "low",
      text: [`Warning ${index}.`],
    }));
  const text = textOf(<FindingList findings={findings(300)} names={names} />);
  expect(text).toMatch(/^CriticalWarning 299\..*Not shown yet: 250 more \(100 medium, 150 low\)\./);
  expect(text.match(/Warning \d+/g)).toHaveLength(50);
  expect(textOf(<FindingList findings={findings(50)} names={names} />)).not.toContain("Not shown");
});

test("of many contracts, one on which something widens is on the first page, and the rest are counted", () => {
  const effects = Array.from({ length: 200 }, (_, index) => {
    const contract = addressAt(index);
    const after = { ...setting("limit", index, [`Limit ${index}.`]), contract, system: "ownable" };
    return { address: contract, changes: [{ after, direction: index === 199 ? "wider" : "narrower" }] };
  });
  expect(textOf(<Diff effects={effects} names={names} />)).toMatch(
    /^200 changes: 1 widens, 199 narrow\..*Limit 199\..*Limit 0\..*Not shown yet: 175 contracts, with 175 changes: 175 narrow\./,
  );
});
