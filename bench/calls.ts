// Calls for the benchmark. The phone places each kind once, and its requests are then sent again without it.
import { parseStep, placeCall } from "../lib/phone/index.ts";
import type { Instance, Invocation } from "./processes.ts";

/** Menu, zip code, "anything else?", menu, and the key for an agent. */
export const FIVE_TURNS = ["dtmf:4", "dtmf:20500", "dtmf:1", "dtmf:4", "dtmf:*"];

export interface Script {
  application: string;
  /** The body of each request after the first. */
  answers: string[];
}

export const eventOf = (query: string, body = ""): object => ({
  version: "2.0",
  rawQueryString: query,
  headers: { "content-type": "application/x-www-form-urlencoded" },
  body: Buffer.from(body).toString("base64"),
  isBase64Encoded: true,
  requestContext: { http: { sourceIp: "127.0.0.1" } },
});

export async function record(
  instance: Instance,
  application: string,
  steps: readonly string[],
): Promise<Script> {
  const bodies: string[] = [];
  const { error } = await placeCall(`http://127.0.0.1/CVP/Server?application=${application}`, {
    inputs: steps.map(parseStep),
    async fetch(url, { body } = {}) {
      bodies.push(String(body ?? ""));
      const { page } = await instance.invoke(eventOf(new URL(String(url)).search.slice(1), bodies.at(-1)));
      return new Response(verified(page), { headers: { "content-type": "text/xml" } });
    },
  });
  if (error) throw new Error(`the call to ${application} failed: ${error}`);
  return { application, answers: bodies.slice(1) };
}

/** A figure for calls that fail would be no figure at all. */
export function verified(page: string): string {
  if (/Sorry/.test(page.replace(/<catch.*?<\/catch>/gs, "")))
    throw new Error(`a call got an error page: ${page}`);
  return page;
}

/** A call in progress. */
export class Line {
  static #count = 0;
  #query: string;

  constructor(application: string) {
    const count = ++Line.#count;
    this.#query = `application=${application}&_ani=${2025550000 + count}&_dnis=8005550100&callid=${process.pid}-${count}`;
  }

  get token(): string {
    return new URLSearchParams(this.#query).get("call") ?? "";
  }

  async send(instance: Instance, body?: string): Promise<Invocation> {
    const invocation = await instance.invoke(eventOf(this.#query, body));
    this.#query =
      /next="Server\?([^"]+)"/.exec(verified(invocation.page))?.[1]?.replaceAll("&amp;", "&") ?? "";
    return invocation;
  }
}

export async function play(instance: Instance, { application, answers }: Script): Promise<Invocation[]> {
  const line = new Line(application);
  const invocations: Invocation[] = [];
  for (const body of [undefined, ...answers]) invocations.push(await line.send(instance, body));
  return invocations;
}

/** Neither the request that starts a call nor the one that ends it. */
export const ordinary = (invocations: readonly Invocation[]): Invocation[] => invocations.slice(1, -1);

export async function inParallel(
  lanes: number,
  count: number,
  work: (index: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  await Promise.all(
    Array.from({ length: lanes }, async () => {
      while (next < count) await work(next++);
    }),
  );
}
