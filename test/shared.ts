import { join } from "node:path";

const sharedDir = process.env.AMBIT_SHARED_DIR;

/** Real governance payloads, given with `npm test -- --shared <folder>`. Empty otherwise: skip the test. */
export const PAYLOADS_DIR = sharedDir ? join(sharedDir, "payloads") : "";

/** Policies with the results that Forte's engine gave for them, from the same folder. */
export const FORTE_VECTORS_DIR = sharedDir ? join(sharedDir, "forte", "vectors") : "";
