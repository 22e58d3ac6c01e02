import { NextResponse } from "next/server";
import { safeAppOrigins } from "@/lib/config/settings";

/** Here and not in next.config.ts, since the settings are read when the server runs. */
export function proxy(): NextResponse {
  const response = NextResponse.next();
  response.headers.set(
    "Content-Security-Policy",
    `frame-ancestors ${safeAppOrigins().join(" ") || "'none'"}`,
  );
  return response;
}

export const config = { matcher: "/((?!api/|_next/static/).*)" };
