import { getHealth } from "@/lib/services/status/health";

/** 200 while the database answers. With `?worker=required`, only while a worker runs too. */
export async function GET(request: Request): Promise<Response> {
  const health = await getHealth();
  const needsWorker = new URL(request.url).searchParams.get("worker") === "required";
  const isWell = health.database === "ok" && (!needsWorker || health.worker === "ok");
  return Response.json(health, {
    status: isWell ? 200 : 503,
    headers: { "Cache-Control": "no-store" },
  });
}
