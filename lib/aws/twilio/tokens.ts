// The secrets that Twilio signs with, and what is derived from them.
import { createHmac, timingSafeEqual } from "node:crypto";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { seal, unseal } from "../store/packing.ts";

export const isSameText = (one: string, other: string): boolean =>
  Buffer.byteLength(one) === Buffer.byteLength(other) &&
  timingSafeEqual(Buffer.from(one), Buffer.from(other));

const derived = (token: string, purpose: string): string =>
  createHmac("sha256", token).update(`offhook ${purpose}`).digest().subarray(0, 16).toString("base64url");

/**
 * The first token signs and encrypts, and any of them verifies and decrypts, so that a token can be rotated during
 * calls.
 */
export class Tokens {
  readonly all: readonly string[];

  /** Throws if there is none. */
  constructor(env: Environment) {
    this.all = (env.OFFHOOK_TWILIO_TOKEN ?? "").split(/[\s,]+/).filter(Boolean);
    if (this.all.length === 0) throw new Error("the secret for OFFHOOK_TWILIO_TOKEN is missing or empty");
  }

  /** 128 bits that only the holder of a token can make. */
  derive(purpose: string): string {
    return derived(this.all[0] as string, purpose);
  }

  isDerived(given: string, purpose: string): boolean {
    return this.all.some((token) => isSameText(derived(token, purpose), given));
  }

  seal(value: unknown, callSid: string): Buffer {
    return seal(JSON.stringify(value), this.derive(`seal ${callSid}`));
  }

  unseal<Value>(bytes: Uint8Array, callSid: string): Value {
    for (const token of this.all) {
      try {
        return JSON.parse(unseal(bytes, derived(token, `seal ${callSid}`)));
      } catch {
        // Another token may fit.
      }
    }
    throw new Error("it was stored under a token that OFFHOOK_TWILIO_TOKEN no longer holds");
  }
}
