import { createHmac } from "node:crypto";
import { type Format, partId, splitIntoParts, truncate } from "./format";

/** Standard Webhooks advises payloads under 20 kB. A character takes up to 6 bytes in JSON. */
const ITEM_BYTES = 16_000;
const LINE_LENGTH = 2_400;

function signatureOf(secret: string, content: string): string {
  const key = Buffer.from(secret.replace(/^whsec_/, ""), "base64");
  return `v1,${createHmac("sha256", key).update(content).digest("base64")}`;
}

/** Standard Webhooks 1.0.0, with a symmetric signature. */
export const webhook: Format = {
  pauseMs: 0,
  messagesOf(alert) {
    const { id, type, timestamp, title, data } = alert;
    const parts = splitIntoParts(
      alert.items.map((item) => ({ ...item, text: truncate(item.text, LINE_LENGTH) })),
      (item) => Buffer.byteLength(JSON.stringify(item)) + 1,
      ITEM_BYTES,
    );
    return parts.map((items, index) => ({
      id: partId(alert, index),
      body: JSON.stringify({
        type,
        timestamp,
        data: { id, title, ...data, part: index + 1, parts: parts.length, items },
      }),
    }));
  },
  request({ id, body }, { url, secret }) {
    const timestamp = String(Math.floor(Date.now() / 1_000));
    const headers = {
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      ...(secret && { "webhook-signature": signatureOf(secret, `${id}.${timestamp}.${body}`) }),
    };
    return { url: new URL(url), body, headers };
  },
};
