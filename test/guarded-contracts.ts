import { createRequire } from "node:module";
import { accounts, encodeCall } from "@/sandbox";

const {
  signer1: owner,
  signer2: admin,
  signer3: fixed,
  manager1: ward,
  manager2: minter,
  manager3: listed,
} = accounts;
const { contributor: delegate, outsider: banned, formerManager: former } = accounts;

/** A check at the top of a function, and the truth about it. `amount` and `account` are the function's arguments. */
export const GUARDS = {
  owner: [`require(msg.sender == owner, "not the owner");`, "guarded", [owner]],
  customError: ["if (msg.sender != admin) revert Refused(msg.sender);", "guarded", [admin]],
  immutable: ["require(msg.sender == FIXED);", "guarded", [fixed]],
  constant: [`require(msg.sender == ${delegate});`, "guarded", [delegate]],
  origin: ["require(tx.origin == owner);", "guarded", [owner]],
  either: ["require(msg.sender == owner || msg.sender == admin);", "guarded", [owner, admin]],
  both: [
    "require(msg.sender == owner || wards[msg.sender] == 1); require(msg.sender != owner);",
    "guarded",
    [ward],
  ],
  unset: ["require(msg.sender == pending);", "guarded", []],
  mapping: ["require(wards[msg.sender] == 1);", "guarded", [ward]],
  bit: ["require(bits[msg.sender] & 2 != 0);", "guarded", [minter]],
  role: [`require(roles[keccak256("MINTER")][msg.sender], "no role");`, "guarded", [minter]],
  emptyRole: [`require(roles[keccak256("BURNER")][msg.sender]);`, "guarded", []],
  list: ["require(isListed(msg.sender));", "guarded", [listed, admin]],
  branchingHelper: ["require(isManager(msg.sender));", "guarded", [owner, ward]],
  authority: ["require(authority.canCall(msg.sender, msg.sig));", "guarded", [delegate]],
  errorCode: ["if (msg.sender != admin) { emit Failure(1); return 1; }", "guarded", [admin]],
  silentReturn: ["if (msg.sender != owner) return 0;", "guarded", [owner]],
  afterRecord: [
    "require(records[account] > 0 && amount == 77); require(msg.sender == owner);",
    "guarded",
    [owner],
  ],
  behindPause: ["require(!paused); require(msg.sender == admin);", "guarded", [admin]],
  byArgument: [
    "if (amount > 5) require(msg.sender == admin); else require(msg.sender == owner);",
    "guarded",
    [owner, admin],
  ],
  quota: ["quotas[msg.sender] -= amount;", "guarded", []],
  none: ["", "open", []],
  blocklist: [`require(!isBanned[msg.sender], "banned");`, "open", []],
  deadline: ["require(block.timestamp < amount);", "open", []],
  ownArgument: ["require(msg.sender == account);", "scoped", []],
  allowance: ["require(allowances[account][msg.sender] >= amount);", "scoped", []],
  balance: ["balances[msg.sender] -= amount; balances[account] += amount;", "scoped", []],
  selfOrOwner: ["require(msg.sender == account || msg.sender == owner);", "scoped", [owner]],
  largeAmountsOnly: ["if (amount > 1e30) require(msg.sender == owner);", "scoped", [owner]],
  initializer: ["require(!isInitialized); isInitialized = true;", "closed", []],
  loggedRefusal: [
    "if (msg.sender != admin) { emit Set(msg.sender); return 0; } fee = 1;",
    "guarded",
    [admin],
  ],
  extraForOwner: ["if (msg.sender == owner) fee = amount; count++;", "scoped", [owner]],
  resettableLatch: ["require(!isBusy); isBusy = true;", "undecided", []],
  hashedCaller: ["require(keccak256(abi.encode(msg.sender)) == secret);", "undecided", []],
  paused: ["require(!paused);", "undecided", []],
};

export const BODIES = [
  "value = amount;",
  "records[account] = amount;",
  "value += 1; emit Failure(amount);",
  `(bool ok,) = account.call(abi.encodeWithSignature("poke(uint256)", amount)); require(ok);`,
];

function sourceOf(functions) {
  return `pragma solidity ^0.8.28;
contract Authority {
  mapping(address => bool) public allowed;
  event Allowed(address indexed account);
  address immutable OWNER = msg.sender;
  function allow(address account) external { require(msg.sender == OWNER); allowed[account] = true; emit Allowed(account); }
  function canCall(address account, bytes4) external view returns (bool) { return allowed[account]; }
}
contract Generated {
  address owner = ${owner}; bool paused = true; bool isInitialized = true; address admin = ${admin}; address pending;
  uint256 fee; uint256 count; bool isBusy = true;
  address immutable FIXED; Authority authority; bytes32 secret = bytes32(uint256(1)); uint256 value; address[] list;
  mapping(address => uint256) wards; mapping(address => uint256) bits; mapping(address => bool) isBanned;
  mapping(address => uint256) records; mapping(address => uint256) quotas; mapping(address => uint256) balances;
  mapping(address => mapping(address => uint256)) allowances; mapping(bytes32 => mapping(address => bool)) roles;
  event Failure(uint256 code); event Set(address indexed account);
  error Refused(address caller);
  constructor(Authority authority_, address fixed_) { (authority, FIXED) = (authority_, fixed_); list = [${listed}, ${admin}]; }
  function set(address account, uint256 ward, uint256 bits_, bool role, bool ban) external {
    require(msg.sender == owner);
    wards[account] = ward; bits[account] = bits_; roles[keccak256("MINTER")][account] = role; isBanned[account] = ban;
    emit Set(account);
  }
  function setQuota(address account, uint256 amount) external { require(msg.sender == owner); quotas[account] = amount; }
  fallback() external { require(msg.sender == admin); value = 1; }
  function setBusy(bool busy) external { require(msg.sender == owner); isBusy = busy; }
  function unpause() external { require(msg.sender == owner); paused = false; }
  function isListed(address account) private view returns (bool) {
    for (uint256 i = 0; i < list.length; i++) if (list[i] == account) return true;
    return false;
  }
  function isManager(address account) private view returns (bool) {
    if (account == owner) return true;
    if (wards[account] > 0) return true;
    return false;
  }
  ${functions
    .map(
      ({ name, guard, body }) =>
        `function ${name}(address account, uint256 amount) external returns (uint256) { ${GUARDS[guard][0]} ${body} return 0; }`,
    )
    .join("\n")}
}`;
}

/** Compiles and deploys a contract with these functions, and gives its accounts their privileges. */
export async function deployGenerated(chain, functions, settings) {
  const input = {
    language: "Solidity",
    sources: { "Generated.sol": { content: sourceOf(functions) } },
    settings: {
      ...settings,
      evmVersion: "cancun",
      outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } },
    },
  };
  const { contracts, errors = [] } = JSON.parse(
    createRequire(import.meta.url)("solc").compile(JSON.stringify(input)),
  );
  const failure = errors.find(({ severity }) => severity === "error");
  if (failure) throw new Error(failure.formattedMessage);
  const [authorityCode, code] = ["Authority", "Generated"]
    .map((name) => contracts["Generated.sol"][name])
    .map(({ abi, evm }) => ({ abi, bytecode: `0x${evm.bytecode.object}` }));
  const authority = await chain.deploy(authorityCode);
  const address = await chain.deploy(code, [authority, fixed]);
  await chain.send(encodeCall(authority, authorityCode.abi, "allow", [delegate]));
  for (const args of [
    [former, 1n, 2n, true, false],
    [ward, 1n, 1n, false, false],
    [minter, 0n, 6n, true, false],
    [banned, 0n, 0n, false, true],
    [former, 0n, 0n, false, false],
  ])
    await chain.send({ ...encodeCall(address, code.abi, "set", args), from: owner });
  return address;
}
