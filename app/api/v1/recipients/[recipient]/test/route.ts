import { endpoint } from "@/lib/entry/http/endpoint";
import { sendTest, testResultSchema } from "@/lib/services/notifications/send-test";

export const POST = endpoint({
  summary: "Send a test message, and wait for the result",
  answer: testResultSchema,
  handle: ({ actor, params }) => sendTest(actor, params.recipient),
});
