// Hands a message to an SMTP server or to Amazon SES.
import { createTransport, type SendMailOptions } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared";
import type { Environment } from "../../../../api.ts";
import { awsOptions, tlsOptions } from "../configuration.ts";

async function bySmtp(url: URL, message: SendMailOptions, env: Environment): Promise<string[]> {
  const given = parseConnectionUrl(url.href);
  const transport = createTransport({
    // A password travels encrypted, unless the URL says otherwise.
    requireTLS: url.password !== "",
    ...given,
    tls: { ...tlsOptions(env), ...given.tls },
  });
  try {
    return (await transport.sendMail(message)).rejected.map(String);
  } finally {
    transport.close();
  }
}

async function bySes(url: URL, message: SendMailOptions, env: Environment): Promise<string[]> {
  const { SESv2Client, SendEmailCommand } = await import("@aws-sdk/client-sesv2");
  // SES has no idempotency key, so a retry could send the message twice.
  const sesClient = new SESv2Client({
    ...awsOptions(env, "SESV2"),
    region: url.host || env.AWS_REGION,
    maxAttempts: 1,
  });
  // Nodemailer does not pass the signal on to SES.
  message.signal?.addEventListener("abort", () => sesClient.destroy());
  try {
    await createTransport({ SES: { sesClient, SendEmailCommand } }).sendMail(message);
    return [];
  } finally {
    sesClient.destroy();
  }
}

/** Gives the recipients that were refused. It throws if all were. */
export const sendMail = (url: URL, message: SendMailOptions, env: Environment): Promise<string[]> =>
  (url.protocol === "ses:" ? bySes : bySmtp)(url, message, env);
