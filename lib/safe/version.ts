/** Compares release numbers such as "1.3.0" and "1.4.1+L2". */
export function isAtLeast(version: string, minimum: `${number}.${number}`): boolean {
  const [major = 0, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  const [leastMajor = 0, leastMinor = 0] = minimum.split(".").map(Number);
  return major > leastMajor || (major === leastMajor && minor >= leastMinor);
}
