import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

const derive = (pin: string, salt: string): Promise<Buffer> =>
  new Promise((resolve, reject) =>
    scrypt(pin, salt, 32, (error, key) => (error ? reject(error) : resolve(key))),
  );

/** `scrypt:<salt>:<hash>`, at Node's default cost. */
export async function hashPin(pin: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  return `scrypt:${salt}:${(await derive(pin, salt)).toString("base64url")}`;
}

export async function pinMatches(pin: string, stored: string): Promise<boolean> {
  const [, salt = "", hash = ""] = stored.split(":");
  return timingSafeEqual(await derive(pin, salt), Buffer.from(hash, "base64url"));
}
