import { createHash, randomBytes } from "node:crypto";

export function newSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** A secret of 256 random bits cannot be guessed, so a fast hash is enough to store it by. */
export function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
