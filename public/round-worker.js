// Lets one site's field form open without a signal. It is registered once for each site, with that
// form's address as its scope, and keeps only that page and the files that the page names. Every
// other request goes to the network untouched. Sending entries is the page's job, not this one's.

const PAGE = self.registration.scope;
const CACHE = `slipwatch-round:${new URL(PAGE).pathname}`;
const STATIC = `${self.location.origin}/_next/static/`;

/** One bar of signal is worse than none: a request neither arrives nor fails. */
const NETWORK_TIMEOUT_MS = 4000;
const DOWNLOAD_LIMIT_MS = 60_000;

let renewing = Promise.resolve();

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  // One at a time, or one renewal could prune the files of another.
  renewing = renewing.then(() => renew(event.data)).catch(() => {});
  const answer = async () => event.ports[0].postMessage(Boolean(await kept(PAGE)));
  event.waitUntil(renewing.then(answer));
});

self.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  if (method !== "GET") return;
  if (mode === "navigate" && url.split(/[?#]/)[0] === PAGE) event.respondWith(page(event.request));
  else if (url.startsWith(STATIC)) event.respondWith(file(event.request));
});

function kept(address) {
  return caches.match(address, { cacheName: CACHE, ignoreSearch: true, ignoreVary: true });
}

/** The server's page if it comes promptly, and otherwise the copy. */
async function page(request) {
  const copy = await kept(PAGE);
  if (!copy) return fetch(request);
  const fresh = fetch(request).then(async (response) => {
    if (response.status === 404) await caches.delete(CACHE);
    // The signal may fail half-way through a page, so it counts only once it is whole.
    await response.clone().arrayBuffer();
    return response.status >= 500 ? copy : response;
  });
  const late = new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS, copy));
  return Promise.race([fresh.catch(() => copy), late]);
}

/** A built file is named by its content. Those of a development server are not. */
function isFinal(response) {
  return Boolean(response?.headers.get("Cache-Control")?.includes("immutable"));
}

async function file(request) {
  const copy = await kept(request.url);
  return isFinal(copy) ? copy : fetch(request).catch(() => copy ?? Response.error());
}

async function download(address) {
  const signal = AbortSignal.timeout(DOWNLOAD_LIMIT_MS);
  // A redirect is to the sign-in page, which must not take the form's place.
  const response = await fetch(address, { redirect: "error", signal });
  if (!response.ok) throw new Error(`${address} gave ${response.status}.`);
  return response;
}

/**
 * The page is replaced only once all of its files are in, and old files go only after that, so
 * the copy is whole even if the signal fails in the middle of an upgrade.
 */
async function renew(loaded) {
  // Opened first: if signing out deletes it meanwhile, what follows is written to nothing.
  const cache = await caches.open(CACHE);
  const response = await download(PAGE);
  const html = await response.clone().text();
  if (!html.includes("data-field-form")) return;
  const files = filesOf(html);
  const keep = async (address) => {
    if (!isFinal(await kept(address))) await cache.put(address, await download(address));
  };
  await Promise.all(files.map(keep));
  // Styles name a font for every alphabet, and only the page knows which it has needed.
  const fonts = loaded.filter((address) => address.startsWith(STATIC) && /\.woff2/.test(address));
  await Promise.allSettled(fonts.map(keep));
  await cache.put(PAGE, response);

  const needed = new Set([PAGE, ...files, ...fonts]);
  const old = (await cache.keys()).filter(({ url }) => !needed.has(url));
  await Promise.all(old.map((request) => cache.delete(request)));
}

/** Next names scripts and styles in tags, and in the data that it writes for React. */
function filesOf(html) {
  // That data comes in pieces, and a piece may end in the middle of a name.
  const joined = html.replaceAll('"])</script><script>self.__next_f.push([1,"', "");
  const names = joined.matchAll(/static\/((?:chunks|css)\/[^"'\\\s<>?]+\.(?:js|css))(?=[\\"?])/g);
  return [...new Set(Array.from(names, ([, name]) => new URL(name, STATIC).href))];
}
