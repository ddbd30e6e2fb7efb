import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each pure folder, with the other folders of ours that it may import. */
const PURE_FOLDERS = {
  stability: [],
  studies: ["stability", "common"],
  instruments: ["stability", "common"],
  formats: ["instruments", "common"],
  domain: ["stability", "instruments", "common"],
  monitoring: ["domain", "stability", "instruments", "common"],
  common: [],
};

const IMPURE_PACKAGES = "^(node:|react|next|pg|@prisma|graphile-worker|piscina|better-auth)";

function forbidImports(...patterns) {
  return { "no-restricted-imports": ["error", { patterns }] };
}

function pureFolder([folder, allowed]) {
  const ours = `^@/(?!lib/(${[folder, ...allowed].join("|")})(/|$))`;
  const clock = "Pure code is handed the time; it does not read the clock.";
  return {
    files: [`lib/${folder}/**`],
    rules: {
      ...forbidImports(
        {
          regex: ours,
          message: `lib/${folder} may import only: ${allowed.join(", ") || "itself"}.`,
        },
        { regex: IMPURE_PACKAGES, message: "Pure code also runs in a browser and in a thread." },
      ),
      "no-restricted-globals": ["error", "fetch", "process"],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: clock },
        { selector: "MemberExpression[object.name='Date'][property.name='now']", message: clock },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores([".next*", ".data", "dist", "lib/platform/db/generated", "next-env.d.ts"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      // The type checker already knows which globals exist.
      "no-undef": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{app,components,lib,bench}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  { files: ["tests/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["{app,components}/**"], ...reactHooks.configs.flat.recommended },
  {
    files: ["{app,components}/**"],
    ignores: ["components/shared/ui/link.tsx"],
    rules: forbidImports(
      {
        regex: "^(@/lib/platform/db|@prisma|pg$)",
        message: "Only services use the database, because they check the caller's role.",
      },
      {
        regex: "^next/link$",
        message: "Use @/components/shared/ui/link, which does not prefetch.",
      },
    ),
  },
  Object.entries(PURE_FOLDERS).map(pureFolder),
);
