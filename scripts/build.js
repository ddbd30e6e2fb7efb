// Builds all that the package ships. npm also runs this to pack it, and to install it from git.
import { ensureBundle, ensureLibrary, ensureWebApp } from "./steps.js";

await ensureBundle();
await ensureLibrary();
await ensureWebApp();
