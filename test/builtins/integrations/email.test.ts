import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import PostalMime from "postal-mime";
import { afterAll, expect, test } from "vitest";
import { attachmentAt } from "../../../lib/builtins/elements/integrations/mail/attachments.ts";
import { email, onError, record, say, term, text } from "../../../lib/index.ts";
import { problemsOf, sharedStack } from "./run.ts";
import { certificate, mailServer, webServer } from "./servers.ts";

const [known, unknown] = await Promise.all(["known", "unknown"].map(certificate));
const onAuth = ({ username, password }, _, done) => done(null, { user: `${username} ${password}` });
const plain = await mailServer();
const secure = await mailServer({ ...known, onAuth });
const stranger = await mailServer({ ...unknown, onAuth });
const careless = await mailServer({ disabledCommands: ["STARTTLS"], allowInsecureAuth: true, onAuth });
const aws = await webServer(({ method, url }, response) => {
  if (method === "POST") response.end('{"MessageId":"1"}');
  else if (url.startsWith("/voicemail/app/a.wav")) response.end("RIFF");
  else response.writeHead(404).end("<Error><Code>NoSuchKey</Code></Error>");
});
const outer = mkdtempSync(join(tmpdir(), "offhook-mail-"));
afterAll(() => rmSync(outer, { recursive: true }));

const { run } = sharedStack({
  OFFHOOK_RECORDINGS_DIR: join(outer, "recordings"),
  OFFHOOK_MAIL_OFFICE: `smtp://${plain.address}`,
  OFFHOOK_MAIL_SECURE: `smtp://al:p%40ss@${secure.address}`,
  OFFHOOK_MAIL_STRANGER: `smtp://al:pass@${stranger.address}`,
  OFFHOOK_MAIL_CARELESS: `smtp://al:pass@${careless.address}`,
  OFFHOOK_MAIL_AMAZON: "ses://eu-west-1",
  OFFHOOK_TLS_CA: known.cert,
  AWS_ENDPOINT_URL_SESV2: aws.url,
});

const x = term.session("x");
const mail = (settings, options?) =>
  email(
    { jndiName: "Office", from: "ivr@example.com", to: "al@example.com", messageBody: "Hello", ...settings },
    options,
  );

test("a message needs no body", async () => {
  expect(await run(mail({ messageBody: "", subject: "Missed call" }))).toMatchObject({
    exit: "done",
    error: undefined,
  });
});

test("a message goes to every kind of recipient", async () => {
  const it = mail({
    from: '"Bank, The" <ivr@example.com>',
    to: ["al@example.com; Bo <bo@example.com>", term.session("missing")],
    ccList: "rows",
    bcc: text`${x}@example.com`,
    subject: "Grüße",
    messageBody: text`From ${x}\n.\nEnd`,
  });
  await run(it, { x: "di", rows: [{ mail: "cy@example.com" }] });
  const message = plain.messages.at(-1);
  expect(message.recipients).toEqual(["al", "bo", "cy", "di"].map((name) => `${name}@example.com`));
  expect(message).toMatchObject({ from: { name: "Bank, The" }, subject: "Grüße", text: "From di\n.\nEnd\n" });
  expect(message.bcc).toBeUndefined();
});

test("a caller's text adds no header and no recipient", async () => {
  const hostile = "Hi>, <eve@example.com>\r\nBcc: eve@example.com";
  await run(mail({ subject: x, to: text`${x} <al@example.com>` }), { x: hostile });
  expect(plain.messages.at(-1)).toMatchObject({
    recipients: ["al@example.com"],
    subject: hostile.replace("\r\n", " "),
  });
  for (const value of [hostile, "al@example.com,eve@example.com"])
    expect((await run(mail({ to: x }), { x: value })).error).toContain("which is not one email address");
});

test("a recording is attached, and a missing file is left out with a warning", async () => {
  const message = record({ initial_audio_group: say("Speak."), filename: "note" });
  const it = mail({ attachment: [term.element("message", "filepath"), "absent.wav"] });
  const { log } = await run({ message, it }, {}, {}, ["record:1s"]);
  const { attachments } = plain.messages.at(-1);
  expect(attachments.map(({ filename }) => filename)).toEqual(["note.wav"]);
  expect(Buffer.from(attachments[0].content).toString("latin1", 0, 4)).toBe("RIFF");
  expect(log).toContainEqual(expect.stringContaining('"absent.wav" is not among the recordings'));
});

test("no path leads out of the recordings' folder", async () => {
  const folder = join(outer, "recordings");
  mkdirSync(join(folder, "rec"), { recursive: true });
  writeFileSync(join(outer, "private.txt"), "private");
  writeFileSync(join(folder, "rec/a.wav"), "RIFF");
  symlinkSync(join(outer, "private.txt"), join(folder, "link.txt"));
  const read = (path) => attachmentAt(path, { OFFHOOK_RECORDINGS_DIR: folder }, new AbortController().signal);
  expect(String((await read("C:\\rec\\a.wav")).content)).toBe("RIFF");
  for (const path of [
    join(outer, "private.txt"),
    "../private.txt",
    `${folder}/../private.txt`,
    "link.txt",
    "rec",
  ])
    expect(await read(path)).toBeUndefined();
});

test("attachments come from the recordings' bucket and no other", async () => {
  const env = {
    OFFHOOK_RECORDINGS_BUCKET: "voicemail",
    AWS_ENDPOINT_URL_S3: aws.url,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
  };
  const read = (path) => attachmentAt(path, env, new AbortController().signal);
  expect(await read("s3://voicemail/app/a.wav")).toEqual({ filename: "a.wav", content: Buffer.from("RIFF") });
  expect(await read("s3://other/app/a.wav")).toBeUndefined();
  expect(aws.requests.at(-1).url).toMatch(/^\/voicemail\//);
});

test("a password goes only over TLS, to a server that is trusted", async () => {
  await run(mail({ jndiName: "mail/Secure" }));
  expect(secure.messages).toMatchObject([{ user: "al p@ss", secure: true }]);
  expect((await run(mail({ jndiName: "Stranger" }))).error).toMatch(/self.signed/);
  expect((await run(mail({ jndiName: "Careless" }))).error).toContain("STARTTLS");
});

test("SES gets the raw message, signed for the URL's region", async () => {
  await run(mail({ jndiName: "Amazon", subject: "By SES" }));
  const { headers, body } = aws.requests.at(-1);
  const { Content, Destination } = JSON.parse(body);
  expect(headers.authorization).toContain("/eu-west-1/ses/");
  expect(Destination.ToAddresses).toEqual(["al@example.com"]);
  expect((await PostalMime.parse(Buffer.from(Content.Raw.Data, "base64"))).subject).toBe("By SES");
});

test("one refused recipient is a warning, and all of them an error", async () => {
  const { log } = await run(mail({ cc: "nobody@example.com" }));
  expect(log).toContainEqual(expect.stringContaining("the mail server refused nobody@example.com"));
  const handlers = { failed: onError("javax.mail.MessagingException") };
  expect((await run(mail({ to: "nobody@example.com" }, { handlers }))).exit).toBe("failed");
});

test("the build refuses missing and malformed addresses", () => {
  expect(problemsOf(mail({ to: undefined }))).toEqual(["setting to or toList is required"]);
  expect(problemsOf(mail({ cc: "al" }))).toEqual(['setting cc holds "al", which is not one email address']);
});
