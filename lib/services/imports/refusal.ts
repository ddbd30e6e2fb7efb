import { Refusal } from "@/lib/common/errors";
import type { Question } from "@/lib/monitoring/mapping/columns";

/** Each question, followed by what to add as the caller would write it. */
export function explain(
  questions: readonly Question[],
  spell: (field: string, answer: string) => string,
): string[] {
  return questions.map(({ field, message, answers }) =>
    answers.length > 0
      ? `${message} Add ${answers.map((answer) => spell(field, answer)).join(" or ")}.`
      : message,
  );
}

/** Its `fields` are the questions, with their answers, for a form or a command to put in its own way. */
export function refuseUntilSettled(questions: Question[]): Refusal {
  const kind = questions.every(({ field }) => field === "onConflict") ? "conflict" : "invalid";
  const sentences = explain(questions.slice(0, 3), (field, answer) => `${field}=${answer}`);
  return new Refusal(kind, sentences.join(" "), questions);
}
