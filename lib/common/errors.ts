import { z } from "zod";

export type RefusalKind =
  | "invalid"
  | "unauthenticated"
  | "forbidden"
  | "not-found"
  | "conflict"
  | "too-large"
  | "too-many-requests";

export const fieldProblemSchema = z.object({
  field: z.string().describe("A path into the input, such as readings[2].unit."),
  message: z.string(),
});
export type FieldProblem = z.infer<typeof fieldProblemSchema>;

const PROBLEMS_IN_MESSAGE = 3;
const PROBLEMS_LISTED = 100;

/** A request that was understood and turned down. Its message is written for the user. */
export class Refusal extends Error {
  override name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly fields: FieldProblem[] = [],
  ) {
    super(message);
  }

  static ofFields(kind: RefusalKind, fields: FieldProblem[]): Refusal {
    const shown = fields
      .slice(0, PROBLEMS_IN_MESSAGE)
      .map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (fields.length > shown.length) shown.push(`and ${fields.length - shown.length} more`);
    return new Refusal(kind, shown.join("; "), fields.slice(0, PROBLEMS_LISTED));
  }
}

/** Goes by name, because the web server's bundles may each hold a copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

export function invalidField(field: string, message: string): Refusal {
  return Refusal.ofFields("invalid", [{ field, message }]);
}

export function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`))
    .join("")
    .replace(/^\./, "");
}

function fieldProblems(error: z.ZodError): FieldProblem[] {
  return error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({
          field: fieldName([...issue.path, key]),
          message: "is not a known field",
        }))
      : { field: fieldName(issue.path), message: issue.message },
  );
}

/** The parsed input, or a refusal that names each field at fault. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input, {
    error: (issue) =>
      issue.code === "invalid_type" && issue.input === undefined ? "is required" : undefined,
  });
  if (result.success) return result.data;
  throw Refusal.ofFields("invalid", fieldProblems(result.error));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
