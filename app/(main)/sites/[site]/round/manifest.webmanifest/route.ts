import type { MetadataRoute } from "next";
import { formPath } from "@/components/shared/device/form-path";

/** Puts a site's form on a home screen. Browsers ask unsigned, so it only repeats the address. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ site: string }> },
): Promise<Response> {
  const { site } = await params;
  const manifest: MetadataRoute.Manifest = {
    name: `Slipwatch: ${site}`,
    short_name: site,
    start_url: formPath(encodeURIComponent(site)),
    scope: "/",
    display: "standalone",
    icons: [{ src: "/icon.svg", type: "image/svg+xml", sizes: "any" }],
  };
  return Response.json(manifest, { headers: { "Content-Type": "application/manifest+json" } });
}
