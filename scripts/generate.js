import { ensurePrismaClient } from "./steps.js";

await ensurePrismaClient();
