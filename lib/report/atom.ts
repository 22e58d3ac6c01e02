import type { History, HistoryEntry } from "@/lib/audit/history";
import { summaryOfChange } from "@/lib/inspect/describe-change";
import { escapeControls, plural } from "@/lib/model/format";
import { type Names, plainText } from "@/lib/names/names";

const xml = (text: string): string =>
  text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\uFFFE\uFFFF]/g, "");
const date = (seconds: number): string => new Date(seconds * 1000).toISOString();

function linesOf({ changes, events = [] }: HistoryEntry, names: Names): string[] {
  return [
    ...changes.map((change) => summaryOfChange(change, names)),
    ...events.map((event) => plainText(event, names)),
  ].map(escapeControls);
}

/** A gap is an entry of its own, so that a silent feed always means that nothing was seen to change. */
export function atomFeed(
  { entries, gaps }: History,
  names: Names,
  feed: { id: string; title: string; url: string; time: number },
): string {
  const entry = (key: string, title: string, time: number, lines: string[]): string =>
    `<entry><id>urn:ambit:${feed.id}:${key}</id><title>${xml(title)}</title><updated>${date(time)}</updated><link href="${xml(feed.url)}"/><content type="text">${xml(lines.join("\n"))}</content></entry>`;
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<feed xmlns="http://www.w3.org/2005/Atom"><id>urn:ambit:${feed.id}</id><title>${xml(escapeControls(feed.title))}</title>`,
    `<updated>${date(entries[0]?.time ?? feed.time)}</updated><author><name>Ambit</name></author><link href="${xml(feed.url)}"/>`,
    ...(gaps.length > 0
      ? [
          entry(
            `incomplete-${date(feed.time).slice(0, 10)}`,
            "This history is incomplete",
            feed.time,
            gaps.map(({ part, reason }) => escapeControls(`${part}: ${reason}`)),
          ),
        ]
      : []),
    ...entries.map((each) =>
      each.after === undefined
        ? entry(
            String(each.block),
            `${plural(each.events?.length ?? each.changes.length, each.events ? "event" : "change")} in block ${each.block}`,
            each.time,
            linesOf(each, names),
          )
        : entry(
            `after-${each.after}`,
            `${plural(each.changes.length, "change")} after block ${each.after}`,
            each.time,
            linesOf(each, names),
          ),
    ),
    "</feed>",
  ].join("\n");
}
