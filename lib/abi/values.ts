export { formatValue } from "./values/format";
export { parseValue } from "./values/parse";
