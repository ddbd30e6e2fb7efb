/** Each role may do all that the one before it may. */
export const ROLES = ["viewer", "technician", "engineer", "admin"] as const;
export type Role = (typeof ROLES)[number];

export function hasRole(role: Role | null, needed: Role): boolean {
  return role !== null && ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
