// Nothing here opens a connection or asks a name server.
import { isIP } from "node:net";
import { expect, test } from "vitest";
import { addressFault, guardedLookup } from "@/lib/platform/runtime/link-local";

test.each([
  "169.254.1.2",
  "169.254.1.2.",
  "2851995906",
  "0xa9fe0102",
  "0251.0376.1.2",
  "169.254.258",
  "%31%36%39.254.1.2",
  "１６９。２５４。１。２",
  "example.org@169.254.1.2:8080",
  "[fe80::1]",
  "[FEBF::1]",
  "[::ffff:169.254.1.2]",
  "[0:0:0:0:0:ffff:a9fe:102]",
  "[::169.254.1.2]",
  "[::ffff:0:169.254.1.2]",
  "[64:ff9b::169.254.1.2]",
  "[2002:a9fe:102::1]",
])("%s is link-local", (host) => {
  expect(addressFault(`http://${host}/hook`)).toContain("link-local");
});

test.each(["file:///hook", "ftp://example.org", "example.org/hook", "http://[fe80::1%25eth0]/"])(
  "%s is no web address",
  (url) => expect(addressFault(url)).toContain("https://"),
);

test.each(["hooks.example.org", "169.254.1.2.example.org", "169.253.255.255", "10.0.0.5", "[::1]"])(
  "%s may be called",
  (host) => expect(addressFault(`https://${host}/hook`)).toBeNull(),
);

function lookUp(addresses: string[], all: boolean) {
  const resolver = async () => addresses.map((address) => ({ address, family: isIP(address) }));
  return new Promise((resolve, reject) =>
    guardedLookup(resolver)("hooks.example.org", { all }, (error, found) =>
      error ? reject(error) : resolve(found),
    ),
  );
}

test.each([["169.254.1.2"], ["192.0.2.1", "fe80::1%eth0"], ["::ffff:169.254.1.2"]])(
  "a name is refused if any of its addresses is link-local: %s",
  async (...addresses) => {
    await expect(lookUp(addresses, true)).rejects.toThrow("link-local");
    await expect(lookUp(addresses, false)).rejects.toThrow("link-local");
  },
);

test("the socket is given the very addresses that were checked", async () => {
  expect(await lookUp(["192.0.2.1"], false)).toBe("192.0.2.1");
  expect(await lookUp(["192.0.2.1"], true)).toEqual([{ address: "192.0.2.1", family: 4 }]);
});
