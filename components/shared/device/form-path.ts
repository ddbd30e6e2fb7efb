export function formPath(site: string): string {
  return `/sites/${site}/round`;
}
