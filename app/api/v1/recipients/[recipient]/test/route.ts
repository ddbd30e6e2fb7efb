import { endpoint } from "@/lib/http/endpoint";
import { sendTest, testResultSchema } from "@/lib/notifications/send-test";

export const POST = endpoint({
  summary: "Send a test message, and wait for the result",
  answer: testResultSchema,
  handle: ({ actor, params }) => sendTest(actor, params.recipient),
});
