// The HTTP endpoints that belong to one system. They are listed apart from the registry, which browsers load too.
export { forteEndpoints } from "./forte/endpoints";
export { rolesEndpoints } from "./zodiac-roles/endpoints";
