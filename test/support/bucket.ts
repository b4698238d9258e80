// The deployment bucket on an S3 server that we did not write, and deployments to it.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import S3rver from "@20minutes/s3rver";
import { S3 } from "@aws-sdk/client-s3";
import { afterAll } from "vitest";
import { AUDIO_MANIFEST } from "../../lib/aws/artifacts/layout.ts";
import { describeProblem } from "../../lib/core/flow/problem.ts";
import { stageUploads } from "../../lib/tools/artifacts/stage.ts";
import { uploadArtifacts } from "../../lib/tools/artifacts/upload.ts";
import { audioIn } from "../../lib/tools/audio/folders.ts";
import { applicationsIn, buildApplication } from "../../lib/tools/build/application.ts";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";

export const BUCKET = "deployments";

/** Builds a folder of applications as far as a function needs: `root` is its unpacked zip, less the handler. */
export async function packaged(files) {
  const [apps, root] = [scratchFolder(), scratchFolder()];
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(apps, name)), { recursive: true });
    writeFileSync(join(apps, name), content);
  }
  mkdirSync(join(root, "apps"));
  for (const folder of applicationsIn(apps)) {
    const { problems } = await buildApplication(folder, join(root, "apps"));
    if (problems.length > 0) throw new Error(problems.map(describeProblem).join("\n"));
  }
  writeFileSync(join(root, AUDIO_MANIFEST), stageUploads(join(root, "apps"), audioIn(apps), root));
  return root;
}

/** Serves until the file's tests are over. */
export async function startBucket() {
  const server = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory: scratchFolder(),
    vhostBuckets: false,
    // The server escapes a query otherwise than S3 does, and so would refuse the SDK's signature of a listing.
    allowMismatchedSignatures: true,
    configureBuckets: [{ name: BUCKET }],
  });
  const faults = { failing: 0 };
  const requests = [];
  server.middleware.unshift((context, next) => {
    requests.push(`${context.method} ${context.path.replace(`/${BUCKET}`, "")}`);
    if (faults.failing-- <= 0) return next();
    // A status that the SDK does not retry, which spares the test its eight seconds.
    context.status = 409;
  });
  const endpoint = `http://127.0.0.1:${(await server.run()).port}`;
  const credentials = { accessKeyId: "S3RVER", secretAccessKey: "S3RVER" };
  const client = { region: "us-east-1", endpoint, credentials, forcePathStyle: true };
  const s3 = new S3(client);
  afterAll(() => {
    s3.destroy();
    server.httpServer.closeAllConnections();
    return server.close();
  });
  return {
    s3,
    client,
    requests,
    faults,
    upload: (folder, prefix, more = {}) =>
      uploadArtifacts({ folder, bucket: BUCKET, prefix, client, ...more }),
    keys: async (Prefix) =>
      ((await s3.listObjectsV2({ Bucket: BUCKET, Prefix })).Contents ?? []).map(({ Key }) => Key),
    /** Of a function that was deployed with a package. */
    envOf: (root, prefix) => ({
      LAMBDA_TASK_ROOT: root,
      OFFHOOK_CODE_BUCKET: BUCKET,
      OFFHOOK_CODE_PREFIX: prefix,
      AWS_REGION: client.region,
      AWS_ENDPOINT_URL_S3: endpoint,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    }),
  };
}
