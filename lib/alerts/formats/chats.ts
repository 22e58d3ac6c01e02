import { chatMessages } from "./chat-text";
import type { Format } from "./format";

/** An incoming webhook. A section holds 3,000 characters; `text` is what a notification shows. */
export const slack: Format = {
  pauseMs: 1_000,
  messagesOf: (alert) =>
    chatMessages(alert, 3_000, (text) => ({
      text,
      blocks: [{ type: "section", text: { type: "plain_text", text, emoji: false } }],
      mrkdwn: false,
      unfurl_links: false,
      unfurl_media: false,
    })),
  request: ({ body }, { url }) => ({ url: new URL(url), body }),
};

const SUPPRESS_EMBEDS = 4;

/** Discord has no plain text, so the message is a code block. */
export const discord: Format = {
  pauseMs: 2_000,
  messagesOf: (alert) =>
    chatMessages(alert, 2_000, (text) => ({
      content: `\`\`\`\n${text}\n\`\`\``,
      allowed_mentions: { parse: [] },
      flags: SUPPRESS_EMBEDS,
    })),
  request({ body }, destination) {
    const url = new URL(destination.url);
    // Otherwise Discord answers before it has saved the message, and reports no failure to.
    url.searchParams.set("wait", "true");
    return { url, body, headers: { "user-agent": "DiscordBot (ambit, 1)" } };
  },
};

/** A bot's `sendMessage`. A group takes 20 messages a minute. In a `pre` entity, no "/command" can be tapped. */
export const telegram: Format = {
  pauseMs: 3_000,
  messagesOf: (alert) =>
    chatMessages(alert, 4_096, (text) => ({
      text,
      entities: [{ type: "pre", offset: 0, length: text.length }],
      link_preview_options: { is_disabled: true },
    })),
  request({ body }, destination) {
    const url = new URL(destination.url);
    // The URL's query names the chat, and may name a topic.
    return { url, body: JSON.stringify({ ...Object.fromEntries(url.searchParams), ...JSON.parse(body) }) };
  },
};
