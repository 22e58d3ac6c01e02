import { escapeControls } from "@/lib/model/format";
import { writeCsv } from "@/lib/spreadsheets/write-csv";
import type { Line, Report } from "./report";

/** No link, image, HTML, table cell or mention survives this. */
const escapeMarkdown = (text: string): string =>
  escapeControls(text).replace(/[\\`*_[\]<>|#@&~]|:(?=\/\/)|(?<=www)\./gi, "\\$&");

function render(
  { title, sections }: Report,
  clean: (text: string) => string,
  marks: { title: string; heading: string; strong: string },
): string {
  const item = ({ tag, text, details = [] }: Line): string[] => [
    `- ${tag ? `${marks.strong}${clean(tag)}${marks.strong}: ` : ""}${clean(text)}`,
    ...details.map((detail) => `  ${/^ */.exec(detail)?.[0]}- ${clean(detail.trimStart())}`),
  ];
  return [
    marks.title + clean(title),
    ...sections.flatMap(({ heading, lines }) => [
      "",
      marks.heading + clean(heading),
      "",
      ...lines.flatMap(item),
    ]),
    "",
  ].join("\n");
}

export const FORMATS = {
  markdown: {
    type: "text/markdown",
    extension: "md",
    write: (report: Report): string =>
      render(report, escapeMarkdown, { title: "# ", heading: "## ", strong: "**" }),
  },
  text: {
    type: "text/plain",
    extension: "txt",
    write: (report: Report): string => render(report, escapeControls, { title: "", heading: "", strong: "" }),
  },
  csv: {
    type: "text/csv",
    extension: "csv",
    write: ({ title, sections }: Report): string =>
      writeCsv(
        ["Section", "Kind", "Summary", "Details"],
        [
          ["Title", "", title, ""],
          ...sections.flatMap(({ heading, lines }) =>
            lines.map(({ tag = "", text, details = [] }) => [heading, tag, text, details.join("\n")]),
          ),
        ],
      ),
  },
} as const;

export type Format = keyof typeof FORMATS;
