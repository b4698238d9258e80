// A call across a deployment, with the packaged zips under the runtime client, a real JVM and the packaged roles.
import { afterAll, beforeAll, expect, test } from "vitest";
import { placeCall } from "../../lib/phone/index.ts";
import { projectFiles } from "../../lib/tools/init/project.ts";
import { wav } from "../support/audio.ts";
import { deploy } from "./account.ts";
import { allows } from "./iam.ts";
import { packageProject } from "./project.ts";

const fresh = Object.fromEntries(projectFiles("ivr"));
const GRANTS_ALL_OF_S3 =
  '$&  iam: { role: { statements: [{ Effect: Allow, Action: ["s3:*"], Resource: "*" }] } }\n';

const filesOf = (edition) => ({
  "serverless.yml": fresh["serverless.yml"].replace(/^provider:\n/m, GRANTS_ALL_OF_S3),
  "apps/shop/audio/hello.wav": wav({ samples: edition.length }),
  "apps/shop/src/acme/Stamp.java": `package acme;
    public class Stamp extends com.audium.server.voiceElement.ActionElementBase {
      public void doAction(String name, com.audium.server.session.ActionElementData data) { data.setSessionData("java", "${edition}"); }
    }`,
  "apps/shop/app.ts": `import * as o from "offhook";
    const always = (to) => ({ done: to, max_nomatch: to, max_noinput: to });
    export default o.flow({
      ask: o.digits({ min_digit: 1, max_digit: 1, initial_audio_group: o.file("hello.wav") }),
      stamp: o.registeredElement("action", "acme.Stamp", ["done"])({}),
      ${edition}: o.slow(o.action(({ call }) => call.session.set("script", "${edition}"))),
      tell: o.play(o.say\`\${o.term.session("java")} and \${o.term.session("script")}\`),
    }).wire("ask", { ask: always("stamp"), stamp: { done: "${edition}" }, ${edition}: { done: "tell" }, tell: { done: o.hangUp } });`,
});

let projects = [];
let stack: Awaited<ReturnType<typeof deploy>>;
beforeAll(async () => {
  projects = await Promise.all(
    ["first", "second"].map((edition) => packageProject(filesOf(edition), { access: "open" })),
  );
  stack = await deploy(projects[0], {});
});
afterAll(async () => {
  await stack?.stop();
  for (const project of projects) project.remove();
});

test("a call in flight keeps its own Java and TypeScript, and new calls get the new code and audio", async () => {
  const call = async (meanwhile?) => {
    const inputs = async () => {
      await meanwhile?.();
      return { kind: "dtmf", keys: "1" };
    };
    const { heard } = await placeCall(`${stack.url}?application=shop`, { inputs });
    await stack.settle();
    return heard;
  };
  expect((await call(() => stack.settle().then(() => stack.redeploy(projects[1])))).at(-1).text).toBe(
    "first and first",
  );
  const heard = await call();
  expect(heard.at(-1).text).toBe("second and second");
  expect(Buffer.from(await (await fetch(new URL(heard[0].src, stack.url))).bytes())).toEqual(
    wav({ samples: 6 }),
  );
  expect([...stack.aws.taken]).toEqual(
    expect.arrayContaining(["voice", "worker", "java"].map((name) => `${name} s3:GetObject`)),
  );
  expect([stack.aws.refused, stack.crashes]).toEqual([[], []]);
});

test("every function may read the archives, and none may change them, though the project grants all of S3", async () => {
  expect(await allows(stack.functions.voice, "s3:PutObject", "arn:aws:s3:::elsewhere/file")).toBe(true);
  for (const one of Object.values(stack.functions)) {
    const archive = `arn:aws:s3:::${one.env.OFFHOOK_CODE_BUCKET}/${one.env.OFFHOOK_CODE_PREFIX}/code/a.zip`;
    const verdicts = ["GetObject", "PutObject", "DeleteObject"].map((action) =>
      allows(one, `s3:${action}`, archive),
    );
    expect(await Promise.all(verdicts), one.name).toEqual([true, false, false]);
  }
});
