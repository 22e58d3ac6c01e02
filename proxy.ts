import { type NextRequest, NextResponse } from "next/server";
import { contentSecurityPolicy } from "@/lib/api/content-policy";
import { refusalForRate } from "@/lib/api/rate-limit";

const HEADER = "Content-Security-Policy";

/** For pages. The API is left out, since Next would buffer every request's body for this. */
export function proxy(request: NextRequest): Response {
  const refusal = refusalForRate(request);
  if (refusal) return refusal;
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()));
  // Next takes the nonce for its own scripts from the request.
  const headers = new Headers(request.headers);
  headers.set(HEADER, policy);
  return NextResponse.next({ request: { headers }, headers: { [HEADER]: policy } });
}

export const config = { matcher: "/((?!api/|_next/static/).*)" };
