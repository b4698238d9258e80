// Puts a build's archives and audio in the deployment bucket, before any function that needs them is updated.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import {
  GetObjectCommand,
  PutObjectCommand,
  type PutObjectCommandInput,
  paginateListObjectsV2,
  S3Client,
  type S3ClientConfig,
} from "@aws-sdk/client-s3";
import {
  AUDIO_MANIFEST,
  type AudioManifest,
  LAST_UPLOAD_FORMAT,
  LAST_UPLOAD_KEY,
  type LastUpload,
} from "../../aws/artifacts/layout.ts";
import { inFormat } from "../../aws/store/packing.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { UPLOADS } from "./stage.ts";

const AT_ONCE = 8;
/** How long a file stays served after a deployment drops it. No call lasts as long. */
const DROPPED_AUDIO_MS = 24 * 3600 * 1000;

export interface Upload {
  /** What the build wrote. */
  folder: string;
  bucket: string;
  prefix: string;
  client: S3ClientConfig;
  encryption?: Pick<PutObjectCommandInput, "ServerSideEncryption" | "SSEKMSKeyId">;
  /** The java function may go although calls in flight could need it. */
  mayDropJava?: boolean;
  now?: number;
}

const DROPS_JAVA =
  "this deployment would remove the java function, which calls in flight may still need. Deploy it once with " +
  '--param="keepJava=true", or with --param="keepJava=false" to remove the function now';

async function storedKeys(client: S3Client, { bucket, prefix }: Upload): Promise<Set<string>> {
  const keys = new Set<string>();
  for await (const { Contents = [] } of paginateListObjectsV2(
    { client },
    { Bucket: bucket, Prefix: `${prefix}/` },
  ))
    for (const { Key = "" } of Contents) keys.add(Key.slice(prefix.length + 1));
  return keys;
}

async function readLastUpload(client: S3Client, { bucket, prefix }: Upload): Promise<LastUpload> {
  const { Body } = await client.send(
    new GetObjectCommand({ Bucket: bucket, Key: `${prefix}/${LAST_UPLOAD_KEY}` }),
  );
  return inFormat(LAST_UPLOAD_KEY, LAST_UPLOAD_FORMAT, JSON.parse((await Body?.transformToString()) ?? ""));
}

function stillServed(earlier: AudioManifest, now: number): AudioManifest {
  const entries = Object.entries(earlier).map(
    ([path, entry]) => [path, { ...entry, until: entry.until ?? now + DROPPED_AUDIO_MS }] as const,
  );
  return Object.fromEntries(entries.filter(([, { until }]) => until > now));
}

async function send(client: S3Client, upload: Upload): Promise<number> {
  const { folder, bucket, prefix, encryption, mayDropJava, now = Date.now() } = upload;
  const uploads = join(folder, UPLOADS);
  // The folders are `code`, `java` and `audio`, and hold only files.
  const keys = readdirSync(uploads, { recursive: true, encoding: "utf8" })
    .filter((path) => path.includes(sep))
    .map((path) => path.replaceAll(sep, "/"));
  const stored = await storedKeys(client, upload);
  const last = stored.has(LAST_UPLOAD_KEY) ? await readLastUpload(client, upload) : undefined;
  if (last?.hasJava && !existsSync(join(folder, "java.zip")) && !mayDropJava) throw new Error(DROPS_JAVA);

  const put = (key: string, Body: Buffer | string): Promise<unknown> =>
    client
      .send(new PutObjectCommand({ Bucket: bucket, Key: `${prefix}/${key}`, Body, ...encryption }))
      .catch((error) => {
        throw new Error(
          `${prefix}/${key} could not be uploaded to the bucket ${bucket}: ${messageOf(error)}`,
        );
      });
  const fresh = keys.filter((key) => !stored.has(key));
  const waiting = fresh.values();
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      for (const key of waiting) await put(key, readFileSync(join(uploads, key)));
    }),
  );
  const audio: AudioManifest = JSON.parse(readFileSync(join(uploads, AUDIO_MANIFEST), "utf8"));
  // Last, since functions serve whatever it lists.
  const record: LastUpload = {
    format: LAST_UPLOAD_FORMAT,
    hasJava: keys.some((key) => key.startsWith("java/")),
    audio: { ...stillServed(last?.audio ?? {}, now), ...audio },
  };
  await put(LAST_UPLOAD_KEY, JSON.stringify(record));
  return fresh.length;
}

/** Gives the number of files that the bucket lacked. A package that an earlier release made has none. */
export async function uploadArtifacts(upload: Upload): Promise<number> {
  if (!existsSync(join(upload.folder, UPLOADS))) return 0;
  const client = new S3Client(upload.client);
  return send(client, upload).finally(() => client.destroy());
}
