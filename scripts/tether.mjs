// Runs a command for as long as this process's standard input stays open. The system closes that
// pipe however the parent ends, so even a killed parent leaves no chain or server behind.
import { spawn } from "node:child_process";

const GRACE_MS = 3_000;
const [command = "", ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: ["ignore", "inherit", "inherit"] });

/** @returns {void} */
function stop() {
  child.kill("SIGTERM");
  setTimeout(() => child.kill("SIGKILL"), GRACE_MS);
}

child.on("error", (error) => {
  console.error(error.message);
  process.exit(1);
});
child.on("exit", (code) => process.exit(code ?? 1));
// Any input asks for a kill with no warning, as in a crash.
process.stdin.on("close", stop).on("data", () => child.kill("SIGKILL"));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
