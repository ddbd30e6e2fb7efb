import { endpoint } from "@/lib/http/endpoint";
import { openApiDocument } from "@/lib/http/openapi";
import { allRoutes } from "../routes";

export const GET = endpoint({
  summary: "This API's OpenAPI document",
  files: ["application/json"],
  handle: async () => Response.json(openApiDocument(await allRoutes())),
});
