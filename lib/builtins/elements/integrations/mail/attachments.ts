// Attachments come from the recordings' folder or bucket, and from nowhere else.
import { readFile, realpath, stat } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import type { Environment } from "../../../../api.ts";
import { safePath } from "../../recording/storage.ts";
import { awsOptions } from "../configuration.ts";

const MAX_BYTES = 10 * 1024 * 1024;

export interface Attachment {
  filename: string;
  content: Buffer;
}

function refuseLarge(path: string, size = 0): void {
  if (size > MAX_BYTES)
    throw new RangeError(`the attachment ${path} is over the limit of ${MAX_BYTES} bytes`);
}

async function fromFolder(folder: string, path: string): Promise<Buffer | undefined> {
  const file = await realpath(join(folder, path)).catch(() => undefined);
  // A symbolic link may lead out of the folder.
  if (!file?.startsWith((await realpath(folder)) + sep)) return undefined;
  const found = await stat(file);
  refuseLarge(path, found.size);
  return found.isFile() ? readFile(file) : undefined;
}

async function fromBucket(
  Key: string,
  env: Environment,
  abortSignal: AbortSignal,
): Promise<Buffer | undefined> {
  const { GetObjectCommand, NoSuchKey, S3Client } = await import("@aws-sdk/client-s3");
  const client = new S3Client(awsOptions(env, "S3"));
  try {
    const get = new GetObjectCommand({ Bucket: env.OFFHOOK_RECORDINGS_BUCKET, Key });
    const { Body, ContentLength } = await client.send(get, { abortSignal });
    refuseLarge(Key, ContentLength);
    return Body && Buffer.from(await Body.transformToByteArray());
  } catch (error) {
    if (error instanceof NoSuchKey) return undefined;
    throw error;
  } finally {
    client.destroy();
  }
}

/** Takes a Record element's `filepath`, or a path as that element would place it. Nothing if there is no such file. */
export async function attachmentAt(
  written: string,
  env: Environment,
  signal: AbortSignal,
): Promise<Attachment | undefined> {
  const { OFFHOOK_RECORDINGS_DIR: folder, OFFHOOK_RECORDINGS_BUCKET: bucket } = env;
  const root = folder ? resolve(folder) + sep : `s3://${bucket}/`;
  const path = safePath(written.startsWith(root) ? written.slice(root.length) : written, "");
  if (path === "" || !(folder || bucket)) return undefined;
  const content = await (folder ? fromFolder(folder, path) : fromBucket(path, env, signal));
  return content && { filename: path.slice(path.lastIndexOf("/") + 1), content };
}
