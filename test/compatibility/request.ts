const ROUTES = import.meta.glob("../../app/api/**/route.ts");

/** A route file's path as a pattern, with a named group for each dynamic segment. */
function patternOf(file) {
  const path = file
    .replace(/^.*\/app|\/route\.ts$/g, "")
    .replace(/\[(\.\.\.)?(\w+)\]/g, (_, rest, name) => `(?<${name}>${rest ? ".+?" : "[^/]+"})`);
  return new RegExp(`^${path}/?$`);
}

/** Answers a URL with the route file that Next would choose, so that a moved route is noticed. A body makes it a POST. */
export async function request(path, body?) {
  const url = new URL(path, "http://127.0.0.1");
  const file = Object.keys(ROUTES).find((each) => patternOf(each).test(url.pathname));
  if (!file) throw new Error(`No route serves ${url.pathname}.`);
  const params = Object.entries(patternOf(file).exec(url.pathname).groups ?? {}).map(([name, value]) => [
    name,
    file.includes(`[...${name}]`) ? value.split("/") : value,
  ]);
  const method = body ? "POST" : "GET";
  const response = await (await ROUTES[file]())[method](
    new Request(url, { method, body: body && JSON.stringify(body) }),
    { params: Promise.resolve(Object.fromEntries(params)) },
  );
  const type = response.headers.get("content-type");
  return {
    status: response.status,
    type,
    answer: await (type.includes("json") ? response.json() : response.text()),
  };
}
