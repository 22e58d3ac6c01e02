import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { availablePort, listenSettings, urlOf } from "@/scripts/runtime/listen";
import { version } from "../package.json";
import { isInstalled } from "./install.mjs";
import { sourceHash } from "./source-hash";

describe("the install check", () => {
  const wanted = {
    "": {},
    "node_modules/next": { version: "1" },
    "node_modules/vitest": { version: "1", dev: true },
    "node_modules/another-platform": { version: "1", optional: true },
  };
  const needsMet = (versions) => {
    const installed = Object.fromEntries(
      Object.entries(versions).map(([name, version]) => [`node_modules/${name}`, { version }]),
    );
    return ["server", "all"].filter((need) => isInstalled(wanted, installed, need));
  };

  it("asks only for what the command needs", () => {
    expect(needsMet({})).toEqual([]);
    expect(needsMet({ next: "1" })).toEqual(["server"]);
    expect(needsMet({ next: "1", vitest: "1" })).toEqual(["server", "all"]);
    expect(needsMet({ next: "0", vitest: "1" })).toEqual([]);
  });

  it("runs npm for a build, but never for npm start", async () => {
    const clone = mkdtempSync(join(tmpdir(), "ambit-test-"));
    onTestFinished(() => rmSync(clone, { recursive: true }));
    for (const file of ["run.mjs", "install.mjs", "node-version.mjs"])
      cpSync(join("scripts", file), join(clone, "scripts", file));
    for (const file of ["package.json", "package-lock.json"]) cpSync(file, join(clone, file));
    writeFileSync(join(clone, "npm"), "#!/bin/sh\necho npm $1\nexit 1\n", { mode: 0o755 });
    const run = (command) =>
      promisify(execFile)(process.execPath, [join(clone, "scripts/run.mjs"), command], {
        env: { PATH: clone },
      });

    await expect(run("build")).rejects.toMatchObject({ stdout: "Installing dependencies…\nnpm ci\n" });
    await expect(run("start")).rejects.toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining('Run "npm ci" first.'),
    });
  });
});

it("takes a build for stale after a change to the source, but not to a test", () => {
  const root = mkdtempSync(join(tmpdir(), "ambit-test-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "lib", "deep"), { recursive: true });
  const changes = (file, text) => {
    const before = sourceHash(root);
    writeFileSync(join(root, file), text);
    return sourceHash(root) !== before;
  };
  expect([
    changes("lib/deep/a.ts", "1"),
    changes("lib/deep/a.ts", "2"),
    changes("next.config.ts", ""),
  ]).toEqual([true, true, true]);
  expect([changes("lib/deep/a.ts", "2"), changes("lib/a.test.ts", ""), changes("README.md", "")]).toEqual([
    false,
    false,
    false,
  ]);
});

describe("where to listen", () => {
  it("is loopback and 3000 unless set", () => {
    expect(urlOf(listenSettings({ PORT: "" }))).toBe("http://127.0.0.1:3000");
    expect(urlOf(listenSettings({ PORT: ' "8080" ', AMBIT_HOST: "[::1]" }))).toBe("http://[::1]:8080");
    expect(() => listenSettings({ PORT: "70000" })).toThrow(
      'PORT must be a number up to 65535, not "70000".',
    );
  });

  it("must be free", async () => {
    const taken = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void taken.close());
    await once(taken, "listening");
    const { port } = taken.address();
    await expect(availablePort({ host: "127.0.0.1", port })).rejects.toThrow(`Port ${port} is in use.`);
  });
});

describe("the ambit command", () => {
  function ambit(args, { env = {}, files = {} } = {}) {
    const cwd = mkdtempSync(join(tmpdir(), "ambit-test-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return promisify(execFile)(process.execPath, [resolve("scripts/ambit.mjs"), ...args], {
      cwd,
      env: { ...process.env, PORT: "0", ...env },
      timeout: 60_000,
    });
  }
  const oneLine = (start) => ({ code: 2, stdout: "", stderr: expect.stringMatching(`^${start}.*\n$`) });

  it("gives its version, and help with each command", async () => {
    expect((await ambit(["--version"])).stdout).toBe(`${version}\n`);
    expect((await ambit(["--help"])).stdout).toMatch(/demo .*serve .*inspect .*review /s);
    expect((await ambit(["review", "--help"])).stdout).toMatch(/^Usage: ambit review .*--fail-on/s);
  });

  it("refuses a wrong setting in the caller's folder, or a busy port, in one line", async () => {
    await expect(ambit(["serve"], { files: { ".env": "AMBIT_RPC_1=node.example" } })).rejects.toMatchObject(
      oneLine("AMBIT_RPC_1 holds something"),
    );
    const inUtf16 = Buffer.from("\uFEFFAMBIT_READ_ONLY=maybe\r\n", "utf16le");
    await expect(
      ambit(["serve"], {
        files: { ".env.local": inUtf16, ".env": "AMBIT_READ_ONLY=1" },
        env: { NODE_ENV: "production" },
      }),
    ).rejects.toMatchObject(oneLine("AMBIT_READ_ONLY must be"));
    const taken = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void taken.close());
    await once(taken, "listening");
    const { port } = taken.address();
    await expect(ambit(["serve"], { env: { PORT: `${port}` } })).rejects.toMatchObject(
      oneLine(`Port ${port} is in use`),
    );
  });
});

it("leaves no chain behind when its parent is killed", async () => {
  const script =
    'import { startAnvil } from "./sandbox/chain/anvil.ts"; console.log((await startAnvil(1, 0, [])).url);';
  const parent = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script]);
  onTestFinished(() => void parent.kill());
  const url = String(await once(parent.stdout, "data")).trim();
  const answers = () =>
    fetch(url).then(
      () => true,
      () => false,
    );
  expect(await answers()).toBe(true);
  parent.kill("SIGKILL");
  await expect.poll(answers, { timeout: 20_000 }).toBe(false);
});
