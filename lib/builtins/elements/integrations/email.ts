import { actionElement, setting } from "../../../api.ts";
import { urlFor } from "./configuration.ts";
import { failure, faultOf, reasonOf } from "./failure.ts";
import { addressesIn, addressesListed, oneLine } from "./mail/addresses.ts";
import { type Attachment, attachmentAt } from "./mail/attachments.ts";
import { plainText } from "./template.ts";

const FIELDS = ["to", "cc", "bcc"] as const;

const addresses = (label: string, description: string) =>
  setting.template({ optional: true, repeatable: true, label, description });

const list = (label: string) =>
  setting.text({
    optional: true,
    label: `${label} List`,
    description: `Names session data with more for ${label}: a list of addresses, or a Database element's rows`,
  });

export const email = actionElement({
  name: "Email",
  label: "Email",
  folder: "Notification",
  javaClass: "com.audium.server.action.email.EmailAction",
  description: "Sends a plain-text message by SMTP or Amazon SES.",
  backend: true,
  settings: {
    jndiName: setting.text({
      label: "JNDI Name",
      description: "Names the mail server: `Office` is the URL in `OFFHOOK_MAIL_OFFICE`",
    }),
    from: setting.template({ label: "From", description: "The sender, as `address` or `Name <address>`" }),
    to: addresses("To", "A recipient. This or `toList` is required"),
    toList: list("To"),
    cc: addresses("Cc", "Gets a copy"),
    ccList: list("Cc"),
    bcc: addresses("Bcc", "Gets a copy that the others do not see"),
    bccList: list("Bcc"),
    subject: setting.text({ optional: true, label: "Subject", description: "Made into one line" }),
    messageBody: setting.template({
      optional: true,
      label: "Message Body",
      description: "The message's text",
    }),
    attachment: setting.text({
      optional: true,
      repeatable: true,
      label: "Attachment",
      description: "A file among the recordings. One that is not there is left out, with a warning",
    }),
  },
  validate(settings) {
    if (settings.to.length === 0 && settings.toList === undefined) return "setting to or toList is required";
    return faultOf(() => {
      for (const field of FIELDS) for (const one of settings[field]) addressesIn(field, one);
      if (addressesIn("from", settings.from).length !== 1)
        throw new Error("setting from must be one email address");
    });
  },
  async run({ call, env, settings, signal }) {
    const url = urlFor("MAIL", settings.jndiName, ["smtp", "smtps", "ses"], env);
    const [to, cc, bcc] = FIELDS.map((field) => {
      const variable = settings[`${field}List`];
      return [
        ...settings[field].flatMap((one) => addressesIn(field, one)),
        ...(variable === undefined ? [] : addressesListed(`${field}List`, call.session.get(variable))),
      ];
    });
    const attachments: Attachment[] = [];
    for (const path of settings.attachment) {
      const attachment = await attachmentAt(path, env, signal);
      if (attachment) attachments.push(attachment);
      else call.warn(`the attachment ${JSON.stringify(path)} is not among the recordings, and was left out`);
    }
    const [from] = addressesIn("from", settings.from);
    const content = {
      subject: oneLine(settings.subject ?? ""),
      text: plainText(settings.messageBody ?? []),
      attachments,
    };
    const { sendMail } = await import("./mail/send.ts");
    const refused = await sendMail(url, { from, to, cc, bcc, ...content, signal }, env).catch((error) => {
      throw failure("MessagingException", `the mail server ${settings.jndiName} failed: ${reasonOf(error)}`);
    });
    if (refused.length > 0) call.warn(`the mail server refused ${refused.join(", ")}`);
  },
});
