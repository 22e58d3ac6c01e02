const LISTENING = `  PORT, AMBIT_HOST      Where to listen; 3000 and loopback by default`;
const OUTPUT = `  --format <format>     text (the default), json, csv or markdown
  --json                Short for --format json`;

/** @type {Map<string, { arguments?: string, summary: string, details: string }>} */
export const COMMANDS = new Map([
  [
    "demo",
    {
      summary: "Serves the console on local chains, with sample contracts and wallets.",
      details: `${LISTENING}

An installed package first has npm fetch anvil and the demo's contracts, once. The demo itself contacts no outside host.
Ctrl-C stops everything, and forgets what you changed.`,
    },
  ],
  [
    "serve",
    {
      summary: "Serves the console for real chains.",
      details: `${LISTENING}
  AMBIT_RPC_<chainId>   Endpoints, separated by commas
  AMBIT_DATA_DIR        Where it keeps its data; .ambit by default
  AMBIT_READ_ONLY=1     Explorer only

It reads .env and ambit.config.json from the current folder. docs/settings.md has every setting.`,
    },
  ],
  [
    "init",
    {
      arguments: "<chain:address>...",
      summary: "Writes a configuration that pins these contracts, and those that control them.",
      details: `It follows owners, modules, roles and admins, and writes ambit.config.json or the file that AMBIT_CONFIG names.
It never overwrites a file. Exits with 2 on an error, or if something could not be read.`,
    },
  ],
  [
    "inspect",
    {
      arguments: "<chain:address> [options]",
      summary: "Prints who can do what on a contract.",
      details: `  --block <number>      The block to read at; the latest by default
${OUTPUT}

Exits with 2 on an error or an incomplete answer.`,
    },
  ],
  [
    "review",
    {
      arguments: "<file> | --safe <id> --hash <safeTxHash> [options]",
      summary: "Prints what a Transaction Builder file, a Foundry dry run or a queued proposal would do.",
      details: `  --safe <id>           The Safe that sends it, as chain:address; by default the one that the file names
  --hash <safeTxHash>   Review this proposal from the Safe's queue. Its hashes are computed here
  --nonce <number>      The nonce to hash a file at; the first free one by default
  --alone               Leave out the queued proposals with earlier nonces
  --fail-on <severity>  The least finding that fails it; high by default, or none
${OUTPUT}

Exits with 1 when the review fails, and with 2 on an error or an incomplete answer.`,
    },
  ],
  [
    "snapshot",
    {
      arguments: "<chain:address>... | --schema",
      summary: "Prints the contracts' owners, roles, permissions, policies and fees as a YAML file.",
      details: `  --schema              Print the file's JSON Schema instead

Comments in the file say what it leaves out. Exits with 2 on an error or an incomplete read.`,
    },
  ],
  [
    "verify",
    {
      arguments: "<file> [--json]",
      summary: "Prints how the chain differs from such a file.",
      details: `  --json                Print the results as JSON

Exits with 0 if it matches, with 1 on drift, and with 2 on an error or an incomplete read.`,
    },
  ],
  [
    "plan",
    {
      arguments: "<file> --safe <id> [--partial]",
      summary: "Prints the Transaction Builder file that brings the chain to such a file.",
      details: `  --safe <id>           The Safe that sends it, as chain:address
  --partial             Print what this Safe can do, even if differences remain

Exits with 1 if differences would remain, and with 2 on an error or an incomplete read.`,
    },
  ],
  [
    "doctor",
    {
      arguments: "[chain...] [--json] [--test-alerts]",
      summary: "Tries each endpoint and service, and says what works and what to set.",
      details: `  chain                 A short name or id; by default each chain that has AMBIT_RPC_<chainId> or a pinned contract
  --json                Print the results as JSON
  --test-alerts         Send a test to each alert destination

It prints no URL or key. Exits with 1 if something does not work at all.`,
    },
  ],
  [
    "move-to-postgres",
    {
      summary: "Copies users' data from SQLite to PostgreSQL.",
      details: `  AMBIT_DATA_DIR        The folder to copy from; .ambit by default
  DATABASE_URL          The database to copy to

Stop the console first. The copy can be repeated.`,
    },
  ],
]);

/**
 * @param {string} name A command. Anything else gives the list of them.
 * @returns {string}
 */
export function helpFor(name) {
  const command = COMMANDS.get(name);
  if (command)
    return `Usage: ambit ${name} ${command.arguments ?? ""}`
      .trim()
      .concat(`\n\n${command.summary}\n\n${command.details}`);
  const list = [...COMMANDS].map(([each, { summary }]) => `  ${each.padEnd(18)}${summary}`);
  return `Usage: ambit <command>

${list.join("\n")}

"ambit <command> --help" describes one, and "ambit --version" prints the version.`;
}
