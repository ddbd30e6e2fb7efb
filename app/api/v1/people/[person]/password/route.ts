import { resetPassword } from "@/lib/accounts/password";
import { endpoint } from "@/lib/http/endpoint";

export const POST = endpoint({
  summary: "Give a person a new random password, and sign them out everywhere",
  handle: ({ actor, params }) => resetPassword(actor, params.person),
});
