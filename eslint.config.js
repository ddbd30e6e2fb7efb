import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const CLOCK = "Pure code is handed the time; it does not read the clock.";
const LINK = "Use @/components/shared/ui/link, which does not prefetch.";

// What may import what is in .dependency-cruiser.js.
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
    rules: { "no-restricted-imports": ["error", { name: "next/link", message: LINK }] },
  },
  {
    files: ["lib/{common,analysis,monitoring}/**"],
    rules: {
      "no-restricted-globals": ["error", "fetch", "process"],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: CLOCK },
        { selector: "MemberExpression[object.name='Date'][property.name='now']", message: CLOCK },
      ],
    },
  },
);
