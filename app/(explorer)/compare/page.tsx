import type { Metadata } from "next";
import type { ReactNode } from "react";
import { comparison } from "@/components/audit/comparison";
import { type PageProps, readQuery } from "@/components/contract/page-input";
import { guarded } from "@/components/contract-page/guarded";
import { Button } from "@/components/ui/button";
import { PageTitle } from "@/components/ui/page-title";

export const metadata: Metadata = { title: "Compare" };

const SIDES = [
  {
    legend: "First",
    inputs: { a: ["Contract", "eth:0x…"], blockA: ["Block", "Latest"], roleA: ["Role", "All"] },
  },
  {
    legend: "Second",
    inputs: { b: ["Contract", "The same"], blockB: ["Block", "Latest"], roleB: ["Role", "The same"] },
  },
];

export default async function ComparePage({ searchParams }: PageProps<unknown>): Promise<ReactNode> {
  const query = await readQuery(searchParams);
  return (
    <>
      <PageTitle title="Compare">
        Two contracts or roles, on any chains, or one contract at two blocks.
      </PageTitle>
      <form className="grid gap-4 md:grid-cols-2">
        {SIDES.map(({ legend, inputs }) => (
          <fieldset key={legend} className="grid min-w-0 grid-cols-2 gap-2">
            <legend className="font-semibold">{legend}</legend>
            {Object.entries(inputs).map(([name, [label, placeholder]]) => (
              <label key={name} className="font-medium first-of-type:col-span-2">
                {label}
                <input
                  name={name}
                  defaultValue={query[name]}
                  placeholder={placeholder}
                  spellCheck={false}
                  className="control hex mt-1 font-normal"
                />
              </label>
            ))}
          </fieldset>
        ))}
        <p>
          <Button type="submit" variant="primary">
            Compare
          </Button>
        </p>
      </form>
      {query.a &&
        (query.b || query.blockA || query.blockB || query.roleB) &&
        (await guarded("These could not be compared", () => comparison(query)))}
    </>
  );
}
