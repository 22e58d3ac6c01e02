import fc from "fast-check";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { WEBHOOK_SECRET } from "@/test/alert-receiver";
import { newAlert } from "../alert";
import { FORMATS } from ".";

const hostile = fc.constantFrom(
  ...["@everyone", "<!channel>", "<@U123>", "@durov_bot", "```", "\n", "\u202e", "\ud83d", "😀", "&lt;"],
  ...["https://evil.example/x", "[sign](http://evil.example)", "evil.example", "tg://join", "10.0.0.1"],
  "long ".repeat(300),
);
const text = fc
  .array(fc.oneof(hostile, fc.string({ unit: "binary" })), { maxLength: 8 })
  .map((all) => all.join(""));
const alerts = fc.tuple(text, fc.array(text, { maxLength: 40, size: "max" })).map(([title, lines]) =>
  newAlert(
    "test",
    title,
    lines.map((line) => ({ text: line })),
  ),
);
const seeded = { seed: 17, numRuns: 40 };

const CHATS = {
  slack: { limit: 3_000, textOf: (body) => body.blocks[0].text.text },
  discord: { limit: 2_000, textOf: (body) => body.content },
  telegram: { limit: 4_096, textOf: (body) => body.text },
};

test.each(Object.entries(CHATS))(
  "%s gets no mention, link or overlong text, and every line is counted",
  (to, chat) => {
    fc.assert(
      fc.property(alerts, (alert) => {
        const texts = FORMATS[to].messagesOf(alert).map(({ body }) => chat.textOf(JSON.parse(body)));
        for (const whole of texts) {
          expect([whole.length <= chat.limit, whole.isWellFormed(), whole.includes(alert.id)]).toEqual([
            true,
            true,
            true,
          ]);
          const inner = to === "discord" ? whole.slice(4, -4) : whole;
          expect(inner).not.toMatch(/[@<>&`\u202e]|:\/\/|evil\.example|10\.0\.0\.1/);
        }
        const all = texts.join("\n");
        const omitted = Number(/^… and (\d+) more/m.exec(all)?.[1] ?? 0);
        expect((all.match(/^• /gm) ?? []).length + omitted).toBe(alert.items.length);
      }),
      seeded,
    );
  },
);

test("ordinary text is left as it is, and marked as plain", () => {
  const line = "Added: Treasury (0x11) may spend 1,000.50 USDC.e. No effect: paused";
  const alert = newAlert("test", "Title", [{ text: line }]);
  const text = `Title\n• ${line}\n${alert.id}`;
  const sent = (to, url) => {
    const request = FORMATS[to].request(FORMATS[to].messagesOf(alert)[0], { url });
    return { query: request.url.search, ...JSON.parse(request.body) };
  };
  expect(sent("slack", "http://localhost/")).toMatchObject({
    mrkdwn: false,
    blocks: [{ type: "section", text: { type: "plain_text", text } }],
  });
  expect(sent("discord", "http://localhost/?thread_id=1")).toEqual({
    query: "?thread_id=1&wait=true",
    content: `\`\`\`\n${text}\n\`\`\``,
    allowed_mentions: { parse: [] },
    flags: 4,
  });
  expect(sent("telegram", "http://localhost/bot1:a/sendMessage?chat_id=-100")).toMatchObject({
    chat_id: "-100",
    text,
    entities: [{ type: "pre", offset: 0, length: text.length }],
  });
});

test("a webhook gets every item, in parts under 20 kB that the reference library verifies", () => {
  const destination = { url: "http://localhost/", secret: WEBHOOK_SECRET };
  fc.assert(
    fc.property(alerts, (alert) => {
      const messages = FORMATS.webhook.messagesOf({ ...alert, title: "Title" });
      const items = messages.flatMap((message) => {
        const { body, headers } = FORMATS.webhook.request(message, destination);
        expect(Buffer.byteLength(body)).toBeLessThan(20_000);
        return new Webhook(WEBHOOK_SECRET).verify(body, headers).data.items;
      });
      expect(items.map(({ text }) => text.slice(0, 2_000))).toEqual(
        alert.items.map(({ text }) => text.slice(0, 2_000)),
      );
      expect(new Set(messages.map(({ id }) => id)).size).toBe(messages.length);
    }),
    seeded,
  );
});
