/** Refusals are written for programs. These put them beside a control, in a form's words. */
import { type FieldProblem, isRefusal } from "@/lib/common/errors";
import { parseSiteDocument } from "@/lib/monitoring/site/document";

export const NEEDS_NUMBER = "Needs a number.";

const REWORDINGS: [RegExp, string][] = [
  [/^Invalid input: expected number.*/, NEEDS_NUMBER],
  [/^Too small: expected string.*/, "Is required."],
  [/^Too small: expected array to have >=(\d+).*/, "Needs at least $1"],
  [/^Too big: expected array to have <=(\d+).*/, "Can have at most $1"],
  [/^Too big: expected string to have <=(\d+).*/, "Can have at most $1 characters"],
  [/^Too small: .*>=/, "Must be at least "],
  [/^Too small: .*>/, "Must be more than "],
  [/^Too big: .*<=/, "Must be at most "],
  [/^Too big: .*</, "Must be less than "],
  [/^Invalid input: expected int.*/, "Must be a whole number"],
  [/^must be an ISO 8601 time.*/, "Needs a date and time that exists in the site's time zone"],
  [/^must be a level, or a line.*/, "Needs a level, or points whose stations never decrease"],
  [/^must be \[from, to\].*/, "Must run from the lower station to the higher"],
  [/with a thermalFactor$/, "with a thermal factor"],
  [/^x must never/, "Stations must never"],
  [/at different x$/, "at different stations"],
  [/: x runs one way/, ": stations run one way"],
];

function sentence(message: string): string {
  const plain = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message);
  return plain.charAt(0).toUpperCase() + plain.slice(1).replace(/\.?$/, ".");
}

/** The engine, and the union of slip surfaces, name the true field at the head of the message. */
function relocated({ field, message }: FieldProblem): FieldProblem {
  const [, inModel, fault] = /^cannot be analysed: ([\w.[\]]+): (.*)/.exec(message) ?? [];
  if (inModel?.startsWith("surface")) return { field: `${field}.${inModel}`, message: fault };
  if (inModel && inModel !== "model") {
    return { field: field.replace(/mechanisms\[\d+\]$/, inModel), message: fault };
  }
  const [, inSurface, rest] = /^([a-z][\w.]*): (.*)/.exec(message) ?? [];
  if (!inSurface || !field.endsWith(".surface")) return { field, message };
  return { field: `${field}.${inSurface.replace(/\.(\d+)/g, "[$1]")}`, message: rest };
}

/** One problem a field. Those of the part being edited lose their prefix, such as `sections[0]`. */
export function formProblems(problems: readonly FieldProblem[], part = ""): FieldProblem[] {
  const byField = new Map<string, string>();
  for (const { field, message } of problems.map(relocated)) {
    const own = part && `${field}.`.startsWith(`${part}.`) ? field.slice(part.length + 1) : field;
    if (!byField.has(own)) byField.set(own, sentence(message));
  }
  return [...byField].map(([field, message]) => ({ field, message }));
}

/** What the server would refuse in a document, found without asking it. */
export function documentProblems(document: unknown): FieldProblem[] {
  try {
    parseSiteDocument(document);
    return [];
  } catch (error) {
    if (isRefusal(error)) return error.fields;
    throw error;
  }
}

const POINT =
  /\b(ground|top|base|polyline|assumed|curve|thrustLine|piezometricLine)\[(\d+)\](\[\d\])?/;

/** `layers[1].frictionAngle` is "Layer 2, friction angle". */
export function placeName(field: string): string {
  const words = field
    .replace(POINT, "$1.points[$2]")
    .replace(/s?\[(\d+)\]/g, (_, index: string) => ` ${Number(index) + 1}`)
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll(".", ", ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
