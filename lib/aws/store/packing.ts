// How stored values are encoded: compressed, and encrypted if they would let a reader drive a call.
import {
  createCipheriv,
  createDecipheriv,
  createSecretKey,
  hash,
  type KeyObject,
  randomBytes,
} from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";

export const digest = (purpose: string, text: string): Buffer =>
  hash("sha256", `${purpose}\n${text}`, "buffer");

/** 128 bits of a digest, fit for an address or a key. */
export const shortDigest = (purpose: string, text: string): string =>
  digest(purpose, text).toString("base64url", 0, 16);

/** Twice as fast as zlib's defaults on a page, for a few percent more bytes. */
const QUICK = { level: 3, memLevel: 6, windowBits: 14, chunkSize: 4000 };

export const compress = (value: unknown): Buffer => deflateRawSync(JSON.stringify(value), QUICK);

export const expand = <Value>(bytes: Uint8Array): Value => JSON.parse(inflateRawSync(bytes).toString());

export function inFormat<Value extends { format: number }>(
  what: string,
  format: number,
  value: Value,
): Value {
  if (value.format === format) return value;
  throw new Error(`${what} is stored in format ${value.format}, and this release reads format ${format}`);
}

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const keyFrom = (secret: string): KeyObject => createSecretKey(digest("seal", secret));

/** @param label is not stored, and must be given again to decrypt. */
export function encrypt(bytes: Uint8Array, secret: string, label = ""): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", keyFrom(secret), nonce).setAAD(Buffer.from(label));
  return Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()]);
}

export function decrypt(bytes: Uint8Array, secret: string, label = ""): Buffer {
  const decipher = createDecipheriv("aes-256-gcm", keyFrom(secret), bytes.subarray(0, NONCE_BYTES));
  decipher.setAAD(Buffer.from(label)).setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
}

export const seal = (text: string, secret: string): Buffer => encrypt(compress(text), secret);

export const unseal = (bytes: Uint8Array, secret: string): string => expand(decrypt(bytes, secret));
