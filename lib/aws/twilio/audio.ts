// The stack's own audio files, as Twilio is to fetch them.
import { unescape as unescaped } from "node:querystring";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { HOSTED_AUDIO } from "../../core/flow/audio-path.ts";
import { serveAudio } from "../audio/serve.ts";
import type { Host } from "../host/host.ts";
import type { HttpResponse } from "../voice/handler.ts";
import { eventOf } from "./events.ts";
import type { Tokens } from "./tokens.ts";

const SIGNED_AUDIO = "/twilio/audio/";

export class HostedAudio {
  /** A copy of the host without `OFFHOOK_ALLOW`, because Twilio's addresses cannot be listed there. */
  readonly #host: Host;
  readonly #isGuarded: boolean;

  constructor(host: Host) {
    this.#host = { ...host, env: { ...host.env, OFFHOOK_ALLOW: undefined } };
    this.#isGuarded = Boolean(host.env.OFFHOOK_ALLOW);
  }

  /** The path below `/CVP/audio/`, if the address is that of one of our files. */
  pathOf(url: string, base: string): string | undefined {
    const folder = new URL(base + HOSTED_AUDIO).href;
    return url.startsWith(folder) ? url.slice(folder.length).replace(/[?#].*/, "") : undefined;
  }

  read(path: string, method = "GET"): Promise<HttpResponse> {
    return serveAudio(this.#host, eventOf(method, HOSTED_AUDIO + path), path);
  }

  /** The address at which Twilio can fetch a prompt's file, or undefined if it is known to be unavailable. */
  async addressOf(url: string | undefined, base: string, tokens: Tokens): Promise<string | undefined> {
    if (!url || !/^https?:/.test(url)) return undefined;
    const path = this.pathOf(url, base);
    // Our host serves no audio outside that folder, unless a proxy shares it with others.
    if (path === undefined)
      return url.startsWith(`${base}/`) && !this.#host.env.OFFHOOK_TWILIO_URL ? undefined : url;
    if ((await this.read(path, "HEAD")).statusCode === 404) return undefined;
    return this.#isGuarded ? `${base}${SIGNED_AUDIO}${tokens.derive(purposeOf(path))}/${path}` : url;
  }

  /** Answers a request for an address that `addressOf` signed, and gives nothing for any other. */
  async serve(
    event: APIGatewayProxyEventV2,
    route: string,
    tokens: Tokens,
  ): Promise<HttpResponse | undefined> {
    const [signature = "", ...names] = route.slice(SIGNED_AUDIO.length).split("/");
    const path = names.join("/");
    return tokens.isDerived(signature, purposeOf(path)) ? serveAudio(this.#host, event, path) : undefined;
  }
}

export const isAudioRoute = (route: string): boolean => route.startsWith(SIGNED_AUDIO);

/** A front door may have unescaped the path. */
const purposeOf = (path: string): string => `audio ${unescaped(path)}`;
