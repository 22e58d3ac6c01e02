"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { holdAnswersWhilePressed } from "./hold-while-pressed";

// The server already retries what is worth retrying, and the hosted Safe service meters every request.
const defaultOptions = {
  queries: { retry: false, refetchOnWindowFocus: false, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

export function QueryProvider({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(() => new QueryClient({ defaultOptions }));
  useEffect(holdAnswersWhilePressed, []);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
