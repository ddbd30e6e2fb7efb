/** Writes the types of the API's routes, from its OpenAPI document, to the file that is named. */
import { writeFile } from "node:fs/promises";
import openapiTS, { astToString, type SchemaObject } from "openapi-typescript";
import ts from "typescript";
import { openApiDocument, routesIn } from "@/lib/entry/http/openapi";

const [output, ...folders] = process.argv.slice(2);
// esbuild bundles every file that the pattern could name.
const routes = await routesIn(folders, (folder) => import(`../app/api/v1/${folder}/route.ts`));

const types = await openapiTS(JSON.stringify(openApiDocument(routes)), {
  // A request may leave out a field that has a default.
  defaultNonNullable: false,
  transform: ({ format }: SchemaObject) =>
    format === "binary" ? ts.factory.createTypeReferenceNode("Blob") : undefined,
});
await writeFile(output, astToString(types));
