import { createHash, randomUUID } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type { Abi } from "viem";
import { IS_PACKAGED, PACKAGED, PROJECT_ROOT } from "@/scripts/runtime/layout";
import manifest from "../../package.json" with { type: "json" };
import type { Artifact } from "./artifact";

const require = createRequire(import.meta.url);
const CONTRACTS = join(PROJECT_ROOT, "sandbox", "contracts");
const CACHE = IS_PACKAGED ? PACKAGED.contracts : join(PROJECT_ROOT, ".cache", "solc");
const TOOL_PACKAGES = ["solc", "@openzeppelin/contracts", "@openzeppelin/contracts-upgradeable"] as const;

type Sources = Record<string, { content: string }>;
type Artifacts = Record<string, Artifact>;

interface SolcOutput {
  errors?: { severity: string; formattedMessage: string }[];
  contracts: Record<string, Record<string, { abi: Abi; evm: { bytecode: { object: string } } }>>;
}

const loaded: Artifacts = {};

/**
 * One of our own contracts, by name. Each folder of sandbox/contracts is compiled as one unit, the first
 * time it is needed; its files may import each other and OpenZeppelin. A new folder needs no registering.
 */
export function artifact(name: string): Artifact {
  if (!loaded[name])
    Object.assign(loaded, JSON.parse(readFileSync(compileCached(sourcesDeclaring(name)), "utf8")));
  return loaded[name] as Artifact;
}

/** Compiles every folder, and returns the paths of the cached artifacts. */
export function compileAll(): string[] {
  return units().map(compileCached);
}

/** Fills another cache, for the package to ship. */
export function copyCompiledContracts(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const file of compileAll()) copyFileSync(file, join(folder, basename(file)));
}

function units(): Sources[] {
  return readdirSync(CONTRACTS, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((folder) => readSources(folder.name));
}

function sourcesDeclaring(name: string): Sources {
  const declaration = new RegExp(`^(abstract contract|contract|library|interface) ${name}\\b`, "m");
  const [unit, ...others] = units().filter((sources) =>
    Object.values(sources).some(({ content }) => declaration.test(content)),
  );
  if (!unit) throw new Error(`No folder of sandbox/contracts declares ${name}.`);
  if (others.length > 0) throw new Error(`Several folders of sandbox/contracts declare ${name}.`);
  return unit;
}

function readSources(folder: string): Sources {
  const files = readdirSync(join(CONTRACTS, folder)).filter((file) => file.endsWith(".sol"));
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [`${folder}/${file}`, { content: readFileSync(join(CONTRACTS, folder, file), "utf8") }]),
  );
}

/** Gives the file that holds the artifacts. */
function compileCached(sources: Sources): string {
  const selection = { "*": ["abi", "evm.bytecode.object"] };
  const settings = {
    evmVersion: "cancun",
    optimizer: { enabled: true, runs: 200 },
    outputSelection: Object.fromEntries(Object.keys(sources).map((file) => [file, selection])),
  };
  const input = JSON.stringify({ language: "Solidity", sources, settings });
  const versions = TOOL_PACKAGES.map((name) => manifest.devDependencies[name]);
  const file = join(CACHE, `${createHash("sha256").update(`${versions}${input}`).digest("hex")}.json`);
  if (existsSync(file)) return file;

  const artifacts = compile(input);
  // Renamed into place, so that a parallel test worker never reads half a file.
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, JSON.stringify(artifacts));
  renameSync(draft, file);
  return file;
}

function compile(input: string): Artifacts {
  const output: SolcOutput = JSON.parse(require("solc").compile(input, { import: readImport }));
  const errors = output.errors?.filter(({ severity }) => severity === "error") ?? [];
  if (errors.length > 0) throw new Error(errors.map((error) => error.formattedMessage).join("\n"));
  const contracts = Object.values(output.contracts).flatMap((inFile) => Object.entries(inFile));
  return Object.fromEntries(
    contracts.map(([name, { abi, evm }]) => [name, { abi, bytecode: `0x${evm.bytecode.object}` }]),
  );
}

function readImport(path: string): { contents: string } | { error: string } {
  // Any other source would be missing from the cache's key.
  if (!path.startsWith("@openzeppelin/"))
    return { error: "Import from the same folder or from OpenZeppelin." };
  try {
    return { contents: readFileSync(require.resolve(path), "utf8") };
  } catch {
    return { error: "OpenZeppelin has no such file." };
  }
}
