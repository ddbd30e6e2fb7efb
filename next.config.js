import { PHASE_DEVELOPMENT_SERVER } from "next/constants.js";

/** @param {boolean} development */
function securityHeaders(development) {
  const policy = [
    "default-src 'self'",
    // Next starts each page with inline scripts, and React's debugging uses eval.
    `script-src 'self' 'unsafe-inline'${development ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'self'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ];
  return [
    { key: "Content-Security-Policy", value: policy.join("; ") },
    { key: "X-Content-Type-Options", value: "nosniff" },
    { key: "Referrer-Policy", value: "same-origin" },
    { key: "Permissions-Policy", value: "camera=(), geolocation=(), microphone=()" },
  ];
}

/**
 * A first start waits for the build. Half of its time would go on a cache of 400 MB, and on tracing
 * the files for a standalone server, which is not made.
 * @param {{ plugins: object[] }} config
 */
function quickerBuild(config) {
  const plugins = config.plugins.filter(
    (plugin) => plugin.constructor.name !== "TraceEntryPointsPlugin",
  );
  return { ...config, plugins, cache: false };
}

/**
 * @param {string} phase
 * @returns {import("next").NextConfig}
 */
export default function nextConfig(phase) {
  const development = phase === PHASE_DEVELOPMENT_SERVER;
  return {
    // A folder for each port lets several development servers run beside the built one.
    distDir: development ? `.next-dev/${process.env.PORT}` : ".next",
    outputFileTracingRoot: import.meta.dirname,
    outputFileTracingExcludes: { "*": ["**/*"] },
    poweredByHeader: false,
    devIndicators: false,
    agentRules: false,
    allowedDevOrigins: ["127.0.0.1"],
    // Loading every route at once would hold up the first answers by seconds.
    experimental: { preloadEntriesOnStart: false },
    images: { unoptimized: true },
    // `npm run typecheck` does this, and a first start should not wait for it.
    typescript: { ignoreBuildErrors: true, tsconfigPath: "tsconfig.next.json" },
    serverExternalPackages: [
      "@prisma/adapter-pg",
      "graphile-worker",
      "nodemailer",
      "pg-copy-streams",
      "piscina",
      "prom-client",
    ],
    webpack: development ? undefined : quickerBuild,
    headers: async () => [{ source: "/:path*", headers: securityHeaders(development) }],
  };
}
