// The layers of docs/architecture.md, lowest first. A folder imports only from those listed before it.
const LIB = [
  ...["model", "config", "abi", "spreadsheets", "monitoring", "load"],
  ...["store", "explorers", "chain"],
  ...["evm", "simulation", "safe", "names"],
  ...["kernel", "systems", "inspect", "functions"],
  ...["drafts", "tx-builder", "routing", "review", "audit", "report"],
  ...["desired-state", "recording", "organisation", "alerts", "doctor"],
  "api",
];
const COMPONENTS = [
  ...["paths\\.ts", "ui", "storage", "data", "text", "wallet", "inputs", "facts", "contract"],
  ...["review", "draft", "safe-app", "send"],
  "systems",
  ...["batch", "forms", "queue", "names", "functions", "audit", "overview", "contract-page", "shell"],
];
const LAYERS = [
  "contracts-abi",
  ...LIB.map((folder) => `lib/${folder}`),
  ...COMPONENTS.map((folder) => `components/${folder}`),
  "app",
  "scripts/runtime",
  ...["artifacts", "chain", "deploy"].map((folder) => `sandbox/${folder}`),
];
const SYSTEM_FOLDER = "^(?:lib|components)/systems/(?!shared/)([^/]+)/";

function anyOf(folders) {
  return `^(?:${folders.join("|")})(?:/|$)`;
}

function rule(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

module.exports = {
  forbidden: [
    ...LAYERS.map((layer, index) =>
      rule(
        "layers",
        "A folder imports only from the layers below it.",
        { path: anyOf([layer]) },
        {
          pathNot: anyOf([...LAYERS.slice(0, index + 1), "node_modules", "package\\.json"]),
          dependencyTypes: ["local"],
        },
      ),
    ),
    rule(
      "every-folder-has-a-layer",
      "List the new folder in .dependency-cruiser.cjs.",
      { path: "^(?:lib|components)/", pathNot: anyOf(LAYERS) },
      {},
    ),
    rule(
      "systems-are-plug-ins",
      "Outside the systems, reach them through a registry and the kernel's hooks.",
      {
        path: "^(?:lib|components|app|scripts)/",
        pathNot: [SYSTEM_FOLDER, "^(?:lib|components)/systems/[^/]+$"],
      },
      { path: SYSTEM_FOLDER },
    ),
    rule(
      "public-entry-only",
      "A system builds on another system's index file, never on its insides.",
      { path: SYSTEM_FOLDER },
      { path: SYSTEM_FOLDER, pathNot: ["^(?:lib|components)/systems/$1/", "/systems/[^/]+/index\\.tsx?$"] },
    ),
    rule(
      "no-react-in-lib",
      "Views belong in components/.",
      { path: "^lib/" },
      { path: "^node_modules/(?:@types/)?react" },
    ),
    rule(
      "no-sandbox-in-production",
      "The commands that run a console or read a real chain need no sandbox.",
      {
        path: "^scripts/commands/(?:start|review|inspect|snapshot|verify|plan|doctor|move-to-postgres)\\.ts$",
      },
      { path: "^sandbox/", reachable: true },
    ),
  ],
  options: {
    exclude: { path: "\\.test\\.tsx?$" },
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    skipAnalysisNotInRules: true,
  },
};
