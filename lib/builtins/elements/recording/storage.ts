// Where recordings are kept: a folder, or else a bucket.
import { randomUUID } from "node:crypto";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { S3Client } from "@aws-sdk/client-s3";
import type { Environment, Upload } from "../../../api.ts";
import { awsOptions } from "../integrations/configuration.ts";

/** Stores a recording under a path from `safePath`, replacing any that is there, and says where it now is. */
export type Storage = (path: string, recording: Upload, signal: AbortSignal) => Promise<string>;

/** One name in a folder, on any system. */
export const safeName = (name: string): string => name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_");

/** A path from a CVP server, such as `..\audio\` or `C:/rec`, as one that stays below wherever it is put. */
export const safePath = (folder: string, name: string): string =>
  [...folder.replace(/^[a-z]:/i, "").split(/[/\\]/), name]
    .filter((part) => !/^[.\s]*$/.test(part))
    .map(safeName)
    .join("/");

const inFolder =
  (folder: string): Storage =>
  async (path, { bytes }) => {
    const file = resolve(folder, path);
    await mkdir(dirname(file), { recursive: true });
    // A gateway may be playing the file that this one replaces.
    const partial = join(dirname(file), `.${randomUUID()}`);
    await writeFile(partial, bytes);
    await rename(partial, file);
    return file;
  };

const clients = new WeakMap<Environment, S3Client>();

const inBucket =
  (bucket: string, env: Environment): Storage =>
  async (path, { bytes, type }, abortSignal) => {
    const { PutObjectCommand, S3Client } = await import("@aws-sdk/client-s3");
    const client = clients.get(env) ?? new S3Client(awsOptions(env, "S3"));
    clients.set(env, client);
    const put = new PutObjectCommand({ Bucket: bucket, Key: path, Body: bytes, ContentType: type });
    await client.send(put, { abortSignal });
    return `s3://${bucket}/${path}`;
  };

export function storageOf(env: Environment): Storage {
  if (env.OFFHOOK_RECORDINGS_DIR) return inFolder(env.OFFHOOK_RECORDINGS_DIR);
  if (env.OFFHOOK_RECORDINGS_BUCKET) return inBucket(env.OFFHOOK_RECORDINGS_BUCKET, env);
  throw new Error(
    "there is nowhere to keep a recording; set OFFHOOK_RECORDINGS_BUCKET or OFFHOOK_RECORDINGS_DIR",
  );
}
