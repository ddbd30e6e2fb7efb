import { endpoint } from "@/lib/entry/http/endpoint";
import { openApiDocument } from "@/lib/entry/http/openapi";
import { allRoutes } from "../routes";

export const GET = endpoint({
  summary: "This API's OpenAPI document",
  files: ["application/json"],
  handle: async () => Response.json(openApiDocument(await allRoutes())),
});
