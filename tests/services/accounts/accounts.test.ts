import { describe, expect, test } from "vitest";
import { describeDetail } from "@/lib/common/differences";
import { db } from "@/lib/platform/db/client";
import { listAudit } from "@/lib/services/accounts/audit-log";
import { identify } from "@/lib/services/accounts/identify";
import { invite } from "@/lib/services/accounts/invitations";
import { join } from "@/lib/services/accounts/join";
import { changePassword } from "@/lib/services/accounts/password";
import { removePerson, setAccess } from "@/lib/services/accounts/people";
import { signIn, signOut, startSession } from "@/lib/services/accounts/session";
import { setupLinkPath } from "@/lib/services/accounts/setup";
import { createToken, revokeToken } from "@/lib/services/accounts/tokens";
import { getEscalation } from "@/lib/services/notifications/escalation";
import { addWebhook } from "@/lib/services/notifications/webhooks";
import { deleteSite } from "@/lib/services/setup/delete";
import { savePart } from "@/lib/services/setup/parts";
import { saveSite } from "@/lib/services/setup/save";
import { BANK } from "../../support/bank";
import { runCli } from "../../support/cli";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, newSite } from "../../support/services";

useDatabase();

const password = "a long password";
const codeOf = (link: string | null) => link!.split("/").at(-1);
const withCookies = (cookies: string[]) =>
  new Headers({ cookie: cookies.map((one) => one.split(";")[0]).join("; ") });
const withToken = (token: string) => new Headers({ authorization: `Bearer ${token}` });

async function newPerson(email: string) {
  const { link } = await invite(ADMIN, { email, role: "technician" });
  return withCookies(
    await startSession(await join({ code: codeOf(link), name: "Duty technician", password })),
  );
}

describe("joining", () => {
  test("only the latest set-up link works, and only once, and the last admin stays", async () => {
    const [replaced, link] = [await setupLinkPath(), await setupLinkPath()];
    const admin = { name: "Site admin", password };
    await expect(
      join({ ...admin, code: codeOf(replaced), email: "admin@example.org" }),
    ).rejects.toThrow("expired");
    await join({ ...admin, code: codeOf(link), email: "Admin@example.org" });
    await expect(
      join({ ...admin, code: codeOf(link), email: "second@example.org" }),
    ).rejects.toThrow("used");
    expect(await setupLinkPath()).toBeNull();

    await expect(removePerson(ADMIN, "admin@example.org")).rejects.toThrow("no admin");
    await expect(
      setAccess(ADMIN, "admin@example.org", { role: "admin", sites: [] }),
    ).rejects.toThrow("no admin");
  });

  test("an invitation fixes the address and the role", async () => {
    const { link } = await invite(ADMIN, {
      email: "viewer@example.org",
      role: "viewer",
      sites: ["a"],
    });
    const credentials = await join({
      code: codeOf(link),
      name: "Client",
      password,
      email: "other@example.org",
    });
    expect(credentials.email).toBe("viewer@example.org");
    expect(await identify(withCookies(await startSession(credentials)))).toMatchObject({
      role: "viewer",
      sites: ["a"],
    });
  });
});

describe("a session", () => {
  test("follows a change of role at once, and ends with its person", async () => {
    const session = await newPerson("a@example.org");
    await setAccess(ADMIN, "a@example.org", { role: "viewer" });
    expect((await identify(session)).role).toBe("viewer");
    await removePerson(ADMIN, "a@example.org");
    expect((await identify(session)).role).toBeNull();
  });

  test("ends on signing out, and on a change of password", async () => {
    const first = await newPerson("b@example.org");
    const second = withCookies(await signIn({ email: "B@example.org", password }, "client"));
    await signOut(second);
    expect((await identify(second)).role).toBeNull();

    const person = await identify(first);
    const change = { current: "not the password", password: "another long one" };
    await expect(changePassword(person, change, "client")).rejects.toThrow("is not your password");
    await changePassword(person, { ...change, current: password }, "client");
    expect((await identify(first)).role).toBeNull();
  });
});

test("guesses are limited, even all at once, and a reset from the command line lets the owner in", async () => {
  const email = "c@example.org";
  await newPerson(email);
  const guesses = Array.from({ length: 8 }, () =>
    signIn({ email, password: "a guess" }, "guesser").catch((error) => error.kind),
  );
  expect((await Promise.all(guesses)).filter((kind) => kind === "too-many-requests")).toHaveLength(
    3,
  );
  await expect(signIn({ email, password }, "guesser")).rejects.toThrow("Too many");
  expect(await signIn({ email, password }, "owner")).not.toEqual([]);

  const { stdout } = await runCli(["password", "reset", email]);
  await expect(signIn({ email, password }, "owner")).rejects.toThrow("wrong");
  expect(await signIn({ email, password: stdout.trim() }, "guesser")).not.toEqual([]);
});

test("a token is stored hashed, loses a deleted site, and can be revoked", async () => {
  const site = await newSite();
  const { id, token } = await createToken(ADMIN, {
    name: "Logger",
    role: "technician",
    sites: [site],
  });
  expect(await identify(withToken(token))).toEqual({
    name: "Logger (token)",
    role: "technician",
    sites: [site],
  });
  expect(
    JSON.stringify([await db().token.findMany(), await db().auditEntry.findMany()]),
  ).not.toContain(token.slice(3));
  await deleteSite(ADMIN, site);
  expect((await identify(withToken(token))).sites).toEqual([]);
  await revokeToken(ADMIN, String(id));
  await expect(identify(withToken(token))).rejects.toThrow("revoked");
});

test("the audit log says who changed what, in the site's units", async () => {
  const site = await newSite();
  const engineer = actor("engineer", [site]);
  await savePart(engineer, site, "instruments", "P1", {
    ...BANK.instruments[0],
    tipElevation: 713,
  });
  const [entry] = (await listAudit(engineer, { site, order: "newest" })).items;
  expect(entry).toMatchObject({ by: "The engineer", action: "instrument.change", subject: "P1" });
  expect(describeDetail(entry.detail)).toEqual(["tipElevation: 714 → 713"]);
  await expect(listAudit(engineer, {})).rejects.toMatchObject({ kind: "forbidden" });
});

test("a site that takes a deleted one's id gets neither its webhooks nor its audit log", async () => {
  const site = await newSite();
  await addWebhook(ADMIN, { name: "The old client", url: "http://127.0.0.1/hook", sites: [site] });
  await deleteSite(ADMIN, site);
  await saveSite(ADMIN, site, { name: "West bank", timeZone: "UTC", units: "si" });
  expect((await getEscalation(ADMIN, site)).told).toEqual([]);
  const { items } = await listAudit(actor("engineer", [site]), { site });
  expect(items.map(({ action }) => action)).toEqual(["site.create"]);
});
