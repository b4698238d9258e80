import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { S3Client } from "@aws-sdk/client-s3";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { filesIn, zip } from "../../../lib/tools/build/zip.ts";
import { JVM_OPTIONS } from "../../../lib/tools/java/jdk.ts";
import { close, listen } from "../../../lib/tools/stack/servers.ts";
import { dial } from "../../../lib/tools/testing/index.ts";
import { folderWith, offhook, root } from "../../support/cli.ts";

const [apps, out] = [scratchFolder(), scratchFolder()];
cpSync(join(root, "apps/loyalty"), join(apps, "loyalty"), { recursive: true });
const built = offhook(["build", "--apps", apps, "--out", out]);
const unzipped = (name) => unzipSync(readFileSync(join(out, name)));

/** Asks the unpacked function, which has nothing but its own files, whether 1001 is a member. */
async function findMember(folder, env = {}) {
  const { classes: _, ...manifest } = JSON.parse(
    Buffer.from(unzipped("voice.zip")["apps/loyalty/java.json"]),
  );
  const jvm = spawn("java", ["-cp", join(folder, "lib/*"), "offhook.runtime.LocalMain"], {
    env: {
      PATH: process.env.PATH,
      JAVA_TOOL_OPTIONS: JVM_OPTIONS.join(" "),
      LAMBDA_TASK_ROOT: folder,
      AUDIUM_HOME: folderWith(),
      ...env,
    },
  });
  onTestFinished(() => void jvm.kill());
  const call = { element: "FindMember", elementData: { AskNumber: { value: { value: "1001" } } } };
  const request = { ...manifest, role: "decision", className: "loyalty.FindMember", call };
  jvm.stdin.write(
    `1 ${JSON.stringify({ ...request, now: Date.now(), timeZone: "UTC", timeoutMs: 20_000 })}\n`,
  );
  for await (const line of createInterface({ input: jvm.stdout }))
    if (line.startsWith("reply 1 ok ")) return JSON.parse(line.slice("reply 1 ok ".length));
}

test("the packaged zip, unpacked elsewhere, serves a component, and the other zips hold no Java", async () => {
  expect(built).toMatchObject({ status: 0, stdout: expect.stringContaining("java") });
  expect(await findMember(folderWith(unzipped("java.zip")))).toMatchObject({
    result: "found",
    changes: [["elementData", "points", "250", "string", true]],
  });
  expect(Object.keys(unzipped("voice.zip")).filter((name) => /\.(class|jar)$/.test(name))).toEqual([]);
});

test("a version that the function lacks comes from S3, by a request that AWS's own signer agrees with", async () => {
  const folder = folderWith(unzipped("java.zip"));
  const [{ code }] = JSON.parse(readFileSync(join(folder, "code/applications.json"), "utf8"));
  const archive = zip(filesIn(join(folder, "code", code)));
  rmSync(join(folder, "code", code), { recursive: true });
  const s3 = createServer((_, response) => response.end(archive));
  const endpoint = await listen(s3, 0);
  onTestFinished(() => close(s3));
  const credentials = { accessKeyId: "dummy", secretAccessKey: "secret", sessionToken: "token" };
  const asked = once(s3, "request");

  const reply = await findMember(folder, {
    AWS_REGION: "eu-west-1",
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    AWS_SESSION_TOKEN: credentials.sessionToken,
    OFFHOOK_CODE_BUCKET: "deployments",
    OFFHOOK_CODE_PREFIX: "offhook/ivr/prod",
  });
  expect(reply.result).toBe("found");

  const [{ url, headers }] = await asked;
  expect(url).toBe(`/deployments/offhook/ivr/prod/java/${code}.zip`);
  const signer = await new S3Client({ region: "eu-west-1", endpoint, credentials }).config.signer();
  const signingDate = new Date(headers["x-amz-date"].replace(/(....)(..)(..T..)(..)/, "$1-$2-$3:$4:"));
  const own = { host: headers.host, "x-amz-content-sha256": headers["x-amz-content-sha256"] };
  const signed = await signer.sign({ method: "GET", path: url, headers: own }, { signingDate });
  expect(headers.authorization).toBe(signed.headers.authorization);
});

test("a build without Java leaves no java function behind", () => {
  const [others, again] = [folderWith(), folderWith({ "java.zip": "" })];
  cpSync(join(root, "apps/fortune"), join(others, "fortune"), { recursive: true });
  expect(offhook(["build", "--apps", others, "--out", again]).status).toBe(0);
  expect(existsSync(join(again, "java.zip"))).toBe(false);
});

test("the test kit runs the example's Java", async () => {
  const call = await dial("apps/loyalty");
  await call.presses("1001");
  await call.hears("You have 250 points.");
  await call.presses("100#");
  await call.hears("You spent 100 points, and have 150 left.");
  await call.ends("disconnect");
});

test("explore runs the example's Java, and with --no-java stands in for it", () => {
  const standIns = (...flags) =>
    JSON.parse(offhook(["explore", "apps/loyalty", "--json", ...flags]).stdout).standIns;
  expect(standIns()).toEqual([]);
  expect(standIns("--no-java")).toEqual(["FindMember", "Redeem"]);
});

test("cost counts a Lambda request for each Java component", () => {
  const requests = (number) => {
    const { lines } = JSON.parse(
      offhook(["cost", "apps/loyalty", "--input", `dtmf:${number}`, "--json"]).stdout,
    );
    const amount = (wanted) => lines.find(({ item }) => item === wanted).amount;
    return amount("lambdaRequests") - amount("httpApiRequests");
  };
  // The worker's end of the call, and FindMember.
  expect(requests("9999")).toBe(2000);
});
