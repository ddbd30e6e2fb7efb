/** Cloud machines hand out their credentials at link-local addresses, so Slipwatch calls none. */
import { type LookupAddress, type LookupOptions, promises as dns } from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";

const REFUSED = new BlockList();
// This also matches the addresses mapped into IPv6, as in ::ffff:169.254.0.1.
REFUSED.addSubnet("169.254.0.0", 16, "ipv4");
REFUSED.addSubnet("fe80::", 10, "ipv6");
// The other ways in which IPv6 carries an IPv4 address: compatible, translated, NAT64 and 6to4.
for (const prefix of ["::", "::ffff:0:", "64:ff9b::", "64:ff9b:1::"]) {
  REFUSED.addSubnet(`${prefix}a9fe:0`, 112, "ipv6");
}
REFUSED.addSubnet("2002:a9fe::", 32, "ipv6");
// The same service at Amazon and Google over IPv6, and at Alibaba.
REFUSED.addAddress("fd00:ec2::254", "ipv6");
REFUSED.addAddress("fd20:ce::254", "ipv6");
REFUSED.addAddress("100.100.100.200", "ipv4");

function isLinkLocal(host: string): boolean {
  const address = host.replace(/^\[|\]$|%.*/g, "");
  const version = isIP(address);
  return version !== 0 && REFUSED.check(address, version === 4 ? "ipv4" : "ipv6");
}

/** Why an address may not be called. Parsing it puts decimal, octal and hex hosts in plain form. */
export function addressFault(url: string): string | null {
  if (!URL.canParse(url) || !["http:", "https:"].includes(new URL(url).protocol)) {
    return "must be an address that starts with https:// or http://";
  }
  return isLinkLocal(new URL(url).hostname) ? "must not be a link-local address" : null;
}

type Resolver = (host: string, options: LookupOptions & { all: true }) => Promise<LookupAddress[]>;

/** A socket's `lookup`. The socket connects to what was checked, so a name cannot change between. */
export function guardedLookup(resolve: Resolver = dns.lookup): LookupFunction {
  async function checked(host: string, options: LookupOptions): Promise<LookupAddress[]> {
    const found = await resolve(host, { ...options, all: true });
    const refused = found.find(({ address }) => isLinkLocal(address));
    if (refused) throw new Error(`${host} is at ${refused.address}, a link-local address.`);
    return found;
  }
  return (host, options, done) => {
    checked(host, options).then(
      (found) => (options.all ? done(null, found) : done(null, found[0].address, found[0].family)),
      (error: Error) => done(error, []),
    );
  };
}
