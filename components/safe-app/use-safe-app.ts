import { useEffect, useState } from "react";
import type { SafeApp } from "./connect";

let connecting: Promise<SafeApp> | undefined;

/** Undefined outside Safe's interface. Rendering does not wait for it, in case the parent frame never answers. */
export function useSafeApp(): SafeApp | undefined {
  const [app, setApp] = useState<SafeApp>();
  useEffect(() => {
    if (window.parent === window) return;
    connecting ??= import("./connect").then(({ connect }) => connect());
    connecting.then(setApp, () => undefined);
  }, []);
  return app;
}
