import type { NextConfig } from "next";

const config: NextConfig = {
  distDir: process.env.AMBIT_DIST_DIR || ".next",
  // A server that needs no installed copy of Next, and can be moved.
  output: "standalone",
  outputFileTracingRoot: import.meta.dirname,
  // These optional libraries are built for one platform. No page optimises images or opens a WebSocket.
  images: { unoptimized: true },
  outputFileTracingExcludes: {
    "*": ["**/node_modules/{sharp,@img,bufferutil,utf-8-validate,@next/safe-image-*}/**"],
  },
  serverExternalPackages: ["libsql", "@coinbase/cdp-sdk", "@safe-global/safe-deployments"],
  // The Safe service's clients spell its paths both with and without a final slash.
  skipTrailingSlashRedirect: true,
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // An installed package's folder may be read-only.
  experimental: { isrFlushToDisk: false },
  // `npm test` checks the types; doing it here too would double the demo's first start.
  typescript: { ignoreBuildErrors: true },
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
    {
      source: "/api/:path*",
      headers: [{ key: "Content-Security-Policy", value: "default-src 'none'; frame-ancestors 'none'" }],
    },
    // Safe's interface fetches it from the browser.
    { source: "/manifest.json", headers: [{ key: "Access-Control-Allow-Origin", value: "*" }] },
  ],
};

export default config;
