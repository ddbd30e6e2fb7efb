import { expect, test } from "vitest";
import { settings } from "@/lib/platform/runtime/settings";

test("with nothing set, or set empty, it listens on this machine only", () => {
  expect(settings({ PORT: "", DATABASE_URL: "" })).toMatchObject({
    address: "http://127.0.0.1:3000",
    databaseUrl: undefined,
    example: true,
  });
});

test.each([
  [{ HOST: "0.0.0.0", PORT: "80" }, "http://localhost:80"],
  [{ HOST: "::1" }, "http://[::1]:3000"],
  [{ SLIPWATCH_PUBLIC_URL: "https://banks.example.org/" }, "https://banks.example.org"],
])("links for %j start with %s", (environment, address) => {
  expect(settings(environment).address).toBe(address);
});

test.each([
  ["PORT", "65536"],
  ["HOST", "http://localhost"],
  ["DATABASE_URL", "mysql://user:secret@localhost/banks"],
  ["SLIPWATCH_PUBLIC_URL", "https://example.org/banks"],
  ["SLIPWATCH_EXAMPLE", "maybe"],
  ["SLIPWATCH_LOG_LEVEL", "loud"],
])("a bad %s is named, and its value is not repeated", (name, value) => {
  expect(() => settings({ [name]: value })).toThrow(`${name} must be`);
  expect(() => settings({ [name]: value })).not.toThrow(value);
});
