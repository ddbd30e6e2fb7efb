import type { Role } from "@/lib/common/roles";
import type { Access } from "@/lib/services/accounts/access";

export interface SiteName {
  id: string;
  name: string;
}

export const ROLE_WORDS: Record<Role, { name: string; may: string }> = {
  viewer: { name: "Viewer", may: "Sees readings, assessments and alerts." },
  technician: {
    name: "Technician",
    may: "Also logs and imports readings, and acknowledges alerts.",
  },
  engineer: { name: "Engineer", may: "Also corrects readings, and defines sites and rules." },
  admin: {
    name: "Admin",
    may: "Also deletes sites and, with all sites, manages people and tokens.",
  },
};

export function describeSites(
  { sites }: Pick<Access, "sites">,
  known: readonly SiteName[],
): string {
  if (sites === null) return "All sites";
  return (
    sites.map((id) => known.find((site) => site.id === id)?.name ?? id).join(", ") || "No sites"
  );
}
