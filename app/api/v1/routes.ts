import type { Endpoint } from "@/lib/entry/http/endpoint";
import { type Route, routesIn } from "@/lib/entry/http/openapi";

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
export function allRoutes(): Promise<Route[]> {
  const load = require.context(".", true, /^\.\/(?!openapi).*\/route\.ts$/);
  const folders = load.keys().map((file) => file.slice("./".length, -"/route.ts".length));
  return routesIn(folders, async (folder) => load(`./${folder}/route.ts`));
}
