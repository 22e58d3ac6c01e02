/** The `name` of a system in the registry. These names are part of the public API. */
export type SystemName = string;
