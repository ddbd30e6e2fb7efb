import type { Endpoint } from "@/lib/entry/http/endpoint";
import type { Route } from "@/lib/entry/http/openapi";

/** The bundler's way to import every file that matches. */
declare const require: {
  context(
    folder: string,
    deep: boolean,
    files: RegExp,
  ): {
    keys(): string[];
    (file: string): Promise<Record<string, Endpoint>> | Record<string, Endpoint>;
  };
};

/** Every route in this folder, found when the app is built. */
export async function allRoutes(): Promise<Route[]> {
  const load = require.context(".", true, /^\.\/(?!openapi).*\/route\.ts$/);
  const routes: Route[] = [];
  for (const file of load.keys()) {
    const path = file.slice(1, -"/route.ts".length).replace(/\[(\w+)\]/g, "{$1}");
    for (const [method, { spec }] of Object.entries(await load(file))) {
      if (spec) routes.push({ method, path, spec });
    }
  }
  return routes.sort((a, b) => a.path.localeCompare(b.path));
}
