/** Facts about the installation that live in its database. */
import { db, type Tx } from "./client";

export async function readSetting(key: string, tx: Tx = db()): Promise<string | undefined> {
  return (await tx.setting.findUnique({ where: { key } }))?.value;
}

export async function writeSetting(key: string, value: string, tx: Tx = db()): Promise<void> {
  await tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** Stores a value unless there is one already, and says whether it did. */
export async function claimSetting(key: string, value: string, tx: Tx = db()): Promise<boolean> {
  const { count } = await tx.setting.createMany({ data: { key, value }, skipDuplicates: true });
  return count > 0;
}
