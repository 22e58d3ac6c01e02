import { AmbitError } from "@/lib/model/errors";
import { requireDemoPackage } from "@/scripts/runtime/demo-packages";
import { startTethered } from "@/scripts/runtime/process";

export interface Anvil {
  url: string;
  stop(): Promise<void>;
}

/** The package's own launcher would put one more process between us and the node. */
function anvilBinary(): string {
  const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  const file = process.platform === "win32" ? "anvil.exe" : "anvil";
  try {
    return requireDemoPackage.resolve(`@foundry-rs/anvil-${platform}/bin/${file}`);
  } catch (cause) {
    const message = `anvil is not installed for ${platform}. Run "npm ci" without omitting optional dependencies.`;
    throw new AmbitError("anvil-missing", message, 500, { cause });
  }
}

/** Port 0 lets the system choose a free one. */
export function startAnvil(chainId: number, port: number, extraArgs: string[]): Promise<Anvil> {
  const args = ["--host", "127.0.0.1", "--port", `${port}`, "--chain-id", `${chainId}`, ...extraArgs];
  const anvil = startTethered(anvilBinary(), args);
  return new Promise((resolve, reject) => {
    anvil.child.stdout.on("data", function watch(): void {
      const host = /Listening on (127\.0\.0\.1:\d+)\s/.exec(anvil.output())?.[1];
      if (!host) return;
      anvil.child.stdout.off("data", watch);
      resolve({ url: `http://${host}`, stop: anvil.stop });
    });
    void anvil.exited.then(() => {
      reject(new AmbitError("anvil-failed", `The local chain did not start: ${anvil.output().trim()}`, 500));
    });
  });
}
