// Reads the deployment bucket. This file is loaded on demand, since most instances never need it.
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { timedRetries } from "../host/retries.ts";
import { clientOptions, required } from "../host/settings.ts";

/** The time limit for a whole object. The SDK's own timeout covers only the headers. */
const READ_MS = 9000;
const SIGNED_SECONDS = 300;

/** S3 answers AccessDenied for a missing object if the role may not list the bucket. */
export const isMissing = (error: unknown): boolean =>
  ["NoSuchKey", "NoSuchBucket", "AccessDenied"].includes(Object(error).name);

export class DeploymentBucket {
  readonly #client: S3Client;
  readonly #name: string;
  readonly #prefix: string;

  constructor(env: Environment) {
    this.#name = required(env, "OFFHOOK_CODE_BUCKET");
    this.#prefix = required(env, "OFFHOOK_CODE_PREFIX");
    const options = clientOptions(env, "S3");
    this.#client = new S3Client({
      ...options,
      retryStrategy: timedRetries,
      forcePathStyle: options.endpoint !== undefined,
    });
  }

  #locate(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#name, Key: `${this.#prefix}/${key}` };
  }

  /** @param range as in HTTP, such as `bytes=0-99`. */
  async read(key: string, range?: string): Promise<Buffer> {
    const command = new GetObjectCommand({ ...this.#locate(key), Range: range });
    const { Body } = await this.#client.send(command, { abortSignal: AbortSignal.timeout(READ_MS) });
    return Buffer.from((await Body?.transformToByteArray()) ?? []);
  }

  /** Lets whoever has it fetch the object for five minutes. */
  signedAddress(key: string, type: string): Promise<string> {
    const command = new GetObjectCommand({ ...this.#locate(key), ResponseContentType: type });
    return getSignedUrl(this.#client, command, { expiresIn: SIGNED_SECONDS });
  }

  close(): void {
    this.#client.destroy();
  }
}
