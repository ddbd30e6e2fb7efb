/** The OpenAPI document, made from the routes' own specs so that it cannot drift from them. */
import { z } from "zod";
import { fieldProblemSchema } from "@/lib/common/errors";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import type { Endpoint, Spec } from "./endpoint";

export interface Route {
  method: string;
  /** Under /api/v1, as in `/sites/{site}/readings`. */
  path: string;
  spec: Spec;
}

/** The routes of folders under app/api/v1, such as `sites/[site]`, given a way to import each. */
export async function routesIn(
  folders: readonly string[],
  load: (folder: string) => Promise<Record<string, Endpoint>>,
): Promise<Route[]> {
  const routes: Route[] = [];
  for (const folder of folders) {
    const path = `/${folder.replace(/\[(\w+)\]/g, "{$1}")}`;
    for (const [method, { spec }] of Object.entries(await load(folder))) {
      if (spec) routes.push({ method, path, spec });
    }
  }
  return routes.sort((a, b) => a.path.localeCompare(b.path));
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

const errorSchema = z.object({ error: z.string(), fields: z.array(fieldProblemSchema) });

const FILE_CONTENT = {
  "application/octet-stream": { schema: { type: "string", format: "binary" } },
};

function jsonSchemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema, ...json } = z.toJSONSchema(schema, {
    io,
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (zodSchema._zod.def.type === "date")
        Object.assign(jsonSchema, { type: "string", format: "date-time" });
      // A format says the same as its pattern, and can be read.
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // A later release may add to an answer, which must not break a client made from this one.
      if (io === "output" && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
    },
  });
  return json;
}

function jsonContent(schema: z.ZodType, io: "input" | "output"): object {
  // It is long, and many routes answer with it.
  const isSite = schema === siteDocumentSchema && io === "output";
  return {
    "application/json": {
      schema: isSite ? { $ref: "#/components/schemas/Site" } : jsonSchemaOf(schema, io),
    },
  };
}

function successOf({ answer, files }: Spec): object {
  if (answer) return { 200: { description: "Done.", content: jsonContent(answer, "output") } };
  if (!files) return { 204: { description: "Done." } };
  const content = Object.fromEntries(files.map((type) => [type, {}]));
  return { 200: { description: "The file.", content } };
}

export function queryParameters({
  query,
}: Spec): { name: string; required: boolean; schema: unknown }[] {
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query, "input") : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    required: required.includes(name),
    schema,
  }));
}

/** The heading that a route goes under: what it is about, within a site or outside one. */
export function topicOf({ path }: Route): string {
  return path.replace(/^\/sites\/\{site\}(?=\/)/, "").split("/")[1];
}

function operationOf(route: Route): object {
  const { method, path, spec } = route;
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  return {
    operationId: `${method.toLowerCase()}${path.replace(/\W+/g, "_").replace(/_$/, "")}`,
    summary: spec.summary,
    tags: [topicOf(route)],
    parameters: [...inPath, ...queryParameters(spec).map((one) => ({ ...one, in: "query" }))],
    ...(spec.body && { requestBody: { required: true, content: jsonContent(spec.body, "input") } }),
    ...(spec.takesFile && { requestBody: { required: true, content: FILE_CONTENT } }),
    responses: {
      ...successOf(spec),
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Slipwatch",
      version: "1",
      description: "Quantities are in each site's units, and times are ISO 8601 with an offset.",
    },
    servers: [{ url: "/api/v1" }],
    // The empty requirement is for public sites, which anyone may read.
    security: [{ token: [] }, {}],
    paths,
    components: {
      schemas: { Site: jsonSchemaOf(siteDocumentSchema, "output") },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: {
        Error: {
          description: "The cause, and the fields at fault.",
          content: jsonContent(errorSchema, "output"),
        },
      },
    },
  };
}
