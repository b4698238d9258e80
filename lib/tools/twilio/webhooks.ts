// The requests of one simulated call, with Twilio's time limit and retries.
import { type Account, type Form, newSid } from "./account.ts";
import { type Node, readTwiml } from "./documents.ts";

const TOTAL_MS = 15_000;

export class Webhooks {
  requests = 0;
  readonly #account: Account;
  readonly #form: Form;
  readonly #fetch: typeof fetch;

  constructor(account: Account, numbers: { From: string; To: string }, send: typeof fetch) {
    this.#account = account;
    this.#fetch = send;
    this.#form = {
      AccountSid: account.sid,
      CallSid: newSid("CA"),
      ApiVersion: "2010-04-01",
      Direction: "inbound",
      ...numbers,
    };
  }

  /** The address's fragment says how often, and after what, a request is tried again. */
  async post(address: string, fields: Form): Promise<Response> {
    const [url = "", fragment] = address.split("#");
    const overrides = new URLSearchParams(fragment);
    const policy = (overrides.get("rp") ?? "ct").split(",");
    const form = { ...this.#form, CallStatus: "in-progress", ...fields };
    const headers = {
      "content-type": "application/x-www-form-urlencoded",
      "x-twilio-signature": this.#account.signature(url, form),
    };
    const init = {
      method: "POST",
      headers,
      body: `${new URLSearchParams(form)}`,
      signal: AbortSignal.timeout(TOTAL_MS),
    };
    for (let retries = Number(overrides.get("rc") ?? 1); ; retries--) {
      this.requests++;
      const response = await this.#fetch(url, { ...init, redirect: "manual" });
      const isRetried = policy.includes("all") || policy.includes(`${Math.floor(response.status / 100)}xx`);
      if (response.ok || !isRetried || retries === 0) return response;
      await response.arrayBuffer();
    }
  }

  async verbsAt(address: string, fields: Form = {}): Promise<Node[]> {
    const response = await this.post(address, fields);
    const text = await response.text();
    if (!response.ok) throw new Error(`${address.replace(/[?#].*/, "")} answered ${response.status}`);
    const type = response.headers.get("content-type") ?? "";
    if (!/^(?:text|application)\/xml\b/.test(type))
      throw new Error(`the reply is ${type || "of no type"}, not XML`);
    return readTwiml(text);
  }
}
