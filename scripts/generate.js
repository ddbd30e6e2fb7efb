import { ensureApiTypes, ensurePrismaClient } from "./steps.js";

await ensurePrismaClient();
// The tests check no types, and need not wait for these.
if (!process.env.npm_lifecycle_event?.startsWith("test")) await ensureApiTypes();
