import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, type MockInstance, test, vi } from "vitest";
import { alertDestinations } from "@/lib/config/alert-destinations";
import { getConfig } from "@/lib/config/config-file";
import { checkAlerts } from "@/lib/doctor/alerts";
import { addDeliveries } from "@/lib/store/deliveries";
import { userDatabase } from "@/lib/store/user-database";
import { startReceiver } from "@/test/alert-receiver";
import { useFreshStore } from "@/test/data-dir";
import { newAlert } from "./alert";
import { deliveriesOf, deliverNext, dropExpiredDeliveries } from "./deliver";
import { alertStatus } from "./status";

const variable = (name) => `\${${name}}`;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let log: MockInstance;

useFreshStore();
beforeEach(async () => {
  receiver = await startReceiver();
  log = vi.spyOn(console, "error").mockImplementation(() => undefined);
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.stubEnv("HOOK_KEY", "k3y");
  configure({ to: "webhook", url: `${receiver.url}/hooks/${variable("HOOK_KEY")}` });
  return () => {
    vi.useRealTimers();
    log.mockRestore();
    return receiver.stop();
  };
});

function configure(...alerts) {
  const path = join(process.env.AMBIT_DATA_DIR, `${crypto.randomUUID()}.json`);
  writeFileSync(path, JSON.stringify({ alerts }));
  vi.stubEnv("AMBIT_CONFIG", path);
}
const store = async (...titles) =>
  addDeliveries(await userDatabase(), deliveriesOf(titles.map((title) => newAlert("test", title, []))));
const titlesOf = (requests) => requests.map(({ body }) => body.data.title);
async function deliverAfter(seconds) {
  vi.setSystemTime(Date.now() + seconds * 1_000);
  while ((await deliverNext(alertDestinations()[0])) !== undefined);
}

test("a refused message is retried under its id when the destination says, and the next one waits", async () => {
  await store("first", "second");
  receiver.answer = ({ url }) =>
    Response.json({ parameters: { retry_after: 30 }, at: url.pathname, url }, { status: 429 });
  await deliverAfter(0);
  receiver.answer = undefined;
  await deliverAfter(29);
  expect((await alertStatus()).undelivered).toEqual(new Map([["webhook 1", 2]]));
  await deliverAfter(2);
  expect(titlesOf(receiver.requests)).toEqual(["first", "first", "second"]);
  expect(receiver.requests[1].headers["webhook-id"]).toBe(receiver.requests[0].headers["webhook-id"]);
  expect((await alertStatus()).undelivered.size).toBe(0);
  expect(log.mock.calls.join()).toMatch(/webhook 1 answered 429/);
  expect(log.mock.calls.join()).not.toMatch(/k3y|127\.0\.0\.1/);
});

test("a message whose content is refused holds up no other, and is given up after 30 days", async () => {
  await store("odd", "next");
  receiver.answer = ({ body }) =>
    body.data.title === "odd" ? new Response("no", { status: 400 }) : undefined;
  await deliverAfter(0);
  await deliverAfter(29 * 86_400);
  await dropExpiredDeliveries();
  await deliverAfter(2 * 86_400);
  await dropExpiredDeliveries();
  await deliverAfter(86_400);
  expect(titlesOf(receiver.requests)).toEqual(["odd", "next", "odd", "odd"]);
  expect(log.mock.calls.at(-1)[0]).toMatch(/gave up on 1 message/);
});

test("a redirect is not followed, and waiting messages go to a corrected URL once", async () => {
  await store("first");
  receiver.answer = () => Response.redirect(`${receiver.url}/elsewhere`, 307);
  await deliverAfter(0);
  receiver.answer = undefined;
  vi.stubEnv("HOOK_KEY", "new");
  vi.setSystemTime(Date.now() + 2_000);
  await Promise.all([deliverAfter(0), deliverAfter(0)]);
  expect(receiver.requests.map(({ url }) => url.pathname)).toEqual(["/hooks/k3y", "/hooks/new"]);
});

test.each([
  [
    { to: "slack", url: variable("UNSET_HOOK") },
    /alerts\[0\]\.url: the environment variable UNSET_HOOK is not set/,
  ],
  [{ to: "slack", url: "hooks.example/k3y" }, /alerts\[0\]\.url: it is not an http/],
  [
    { to: "webhook", url: "http://localhost/", secret: "whsec_k3y" },
    /secret: it must be whsec_ followed by 24/,
  ],
])(
  "a wrong destination is named without its secret, and stops nothing else",
  async (destination, message) => {
    configure(destination);
    expect(getConfig().contracts).toEqual([]);
    const [check] = await checkAlerts(false);
    expect(check).toMatchObject({ health: "failed", message: expect.stringMatching(message) });
    expect(check.message).not.toContain("k3y");
  },
);

test("the doctor contacts a destination only when asked to", async () => {
  configure({ to: "slack", url: `${receiver.url}/good` }, { to: "discord", url: `${receiver.url}/gone` });
  receiver.answer = ({ url }) =>
    url.pathname === "/gone" ? new Response("Unknown Webhook", { status: 404 }) : undefined;
  await checkAlerts(false);
  expect(receiver.requests).toEqual([]);
  expect((await checkAlerts(true)).slice(0, 2)).toEqual([
    { subject: "slack 1", health: "ok", message: "It accepted a test alert." },
    { subject: "discord 1", health: "failed", message: "It answered 404: Unknown Webhook" },
  ]);
});
