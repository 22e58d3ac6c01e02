/** @returns {string | undefined} Why this Node.js will not do. */
export function nodeVersionProblem() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return undefined;
  return `Ambit needs Node.js 20.19 or later; this is ${process.version}.`;
}
