/** Test files share their process, so the settings that one makes must not reach the next. */
import { afterAll } from "vitest";

const before = { ...process.env };

afterAll(() => {
  const added = Object.keys(process.env).filter((name) => !(name in before));
  for (const name of added) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, before);
});
