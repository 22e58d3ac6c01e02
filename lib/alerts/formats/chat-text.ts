import { escapeControls, plural } from "@/lib/model/format";
import type { Alert } from "../alert";
import { type Message, partId, splitIntoParts, truncate } from "./format";

/** One long alert must not keep the next ones waiting. */
const MOST_PARTS = 5;
const TITLE_LENGTH = 400;
/** For the part's number, the count of omitted lines, the id and a code fence. */
const FRAME_LENGTH = 200;

/**
 * Rewrites whatever a chat could turn into a mention, a link or markup. Each format also marks its text as
 * plain, but clients and notifications differ in what they still detect.
 */
function inert(text: string): string {
  return escapeControls(text.toWellFormed())
    .replace(/[@<>&`]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0))
    .replace(/:(?=\/\/)/g, "[:]")
    .replace(/[.。．｡](?=[\p{L}\p{M}]{2}|\d+\.\d)/gu, "[.]");
}

/** The alert as plain texts of at most `length` UTF-16 units, each put into a body by `bodyOf`. */
export function chatMessages(alert: Alert, length: number, bodyOf: (text: string) => object): Message[] {
  const title = truncate(inert(alert.title), TITLE_LENGTH);
  const room = length - title.length - FRAME_LENGTH;
  const lines = alert.items.map(({ text }) => truncate(`• ${inert(text)}`, room - 1));
  const all = splitIntoParts(lines, (line) => line.length + 1, room);
  const [parts, omitted] = [all.slice(0, MOST_PARTS), all.slice(MOST_PARTS).flat().length];
  if (omitted > 0) parts.at(-1)?.push(`… and ${plural(omitted, "more line")}: see the console.`);
  return parts.map((part, index) => {
    const heading = parts.length > 1 ? `${title} (${index + 1} of ${parts.length})` : title;
    const id = partId(alert, index);
    return { id, body: JSON.stringify(bodyOf([heading, ...part, id].join("\n"))) };
  });
}
