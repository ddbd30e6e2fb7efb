import { Socket } from "node:net";
import { createTransport } from "nodemailer";
import { SECOND } from "@/lib/common/time";
import { settings } from "@/lib/platform/runtime/settings";
import { type Channel, Rejection } from "./channel";
import { emailHtml, emailText } from "./email-body";

const NO_SERVER = "Email is not set up. Set SLIPWATCH_SMTP_URL and SLIPWATCH_MAIL_FROM.";
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export const email: Channel<{ name: string; person: { email: string } }> = {
  isSetUp: () => Boolean(settings().mail),
  shownAddress: ({ person }) => person.email,
  // Mail services refuse a sender who opens many connections; Microsoft 365 allows three.
  atOnce: 3,
  timeLimit: 30 * SECOND,
  async send({ name, person }, message, id, signal) {
    const { mail } = settings();
    if (!mail) throw new Error(NO_SERVER);
    const socket = new Socket();
    signal.addEventListener("abort", () => socket.destroy());
    const { response } = await createTransport({ url: mail.url, socket, ...securityOf(mail.url) })
      .sendMail({
        from: { name: "Slipwatch", address: mail.from },
        to: { name, address: person.email },
        subject: message.subject,
        text: emailText(message),
        html: emailHtml(message),
        messageId: `<${id}@${mail.from.split("@")[1]}>`,
        // Keeps out-of-office replies away (RFC 3834).
        headers: { "Auto-Submitted": "auto-generated" },
      })
      .catch((error: unknown) => {
        throw isAboutTheMessage(error) ? new Rejection(error.message) : error;
      });
    return response;
  },
};

/** A password never crosses a network in the clear. A local relay seldom has a valid certificate. */
function securityOf(url: string): { requireTLS: boolean; tls: { rejectUnauthorized: boolean } } {
  const { hostname, username } = new URL(url);
  const isRemote = !THIS_MACHINE.test(hostname);
  return { requireTLS: isRemote && username !== "", tls: { rejectUnauthorized: isRemote } };
}

/** A permanent refusal after DATA, by when the sender and the recipient had been accepted. */
function isAboutTheMessage(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  return command === "DATA" && responseCode >= 500;
}
