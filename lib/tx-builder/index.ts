export { exportTxBuilder } from "./export";
export { type ImportedBatch, importTxBuilder } from "./import";
export { importBatch } from "./import-batch";
