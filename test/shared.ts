import { join } from "node:path";

const sharedDir = process.env.AMBIT_SHARED_DIR;

/** Real governance payloads, given with `npm test -- --shared <folder>`. Empty otherwise: skip the test. */
export const PAYLOADS_DIR = sharedDir ? join(sharedDir, "payloads") : "";
