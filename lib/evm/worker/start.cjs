// A clone runs the worker from its source. These load much faster before tsx hooks every import.
for (const name of [
  "@ethereumjs/common",
  "@ethereumjs/evm",
  "@ethereumjs/util",
  "evmole",
  "js-sha3",
  "lru-cache",
])
  require(name);
require("tsx/cjs");
require("./main.ts");
