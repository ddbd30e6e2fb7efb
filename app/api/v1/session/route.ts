import { cookieAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import {
  getPresence,
  presenceSchema,
  signIn,
  signInSchema,
  signOut,
} from "@/lib/services/accounts/session";

export const GET = endpoint({
  summary: "Who is signed in, and the server's time",
  answer: presenceSchema,
  handle: async ({ actor }) => getPresence(actor),
});

export const POST = endpoint({
  summary: "Sign in",
  body: signInSchema,
  open: true,
  handle: async ({ body, client }) => cookieAnswer(await signIn(body, client)),
});

export const DELETE = endpoint({
  summary: "Sign out",
  open: true,
  handle: async ({ request }) => cookieAnswer(await signOut(request.headers)),
});
