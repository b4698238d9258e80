// The answer to `probe=deep`: JSON, with a status that a monitor can go by.
import { messageOf } from "../../core/flow/problem.ts";
import type { Host } from "../host/host.ts";
import { verifyAccess } from "./access.ts";
import { type HttpEvent, isFromOperator } from "./request.ts";
import { metricOf } from "./unserved.ts";

export interface ProbeReply {
  status: 200 | 403 | 503;
  body: object;
}

async function refusalOf(
  host: Host,
  event: HttpEvent,
  key: string | undefined,
): Promise<ProbeReply | undefined> {
  const { OFFHOOK_DEEP_PROBE: offered, OFFHOOK_KEY: declared } = host.env;
  const refused: ProbeReply = {
    status: 403,
    body: { ok: false, error: "the deep probe needs the stack's key" },
  };
  if (offered === "false") return { status: 403, body: { ok: false, error: "the deep probe is turned off" } };
  // The probe's reply names hosts and secrets, so a stack without a key refuses it.
  if (!declared) return refused;
  try {
    await verifyAccess(host, event, key);
    return undefined;
  } catch (error) {
    host.report("a deep probe was refused", error);
    return metricOf(error) === "RefusedCalls"
      ? refused
      : { status: 503, body: { ok: false, error: messageOf(error) } };
  }
}

export async function probeReply(host: Host, event: HttpEvent, key: string | undefined): Promise<ProbeReply> {
  const refusal = isFromOperator(event) ? undefined : await refusalOf(host, event, key);
  if (refusal) return refusal;
  // Loaded on demand, so that no caller's cold start pays for it.
  const body = await (await import("../health/deep-probe.ts")).deepProbe(host);
  return { status: body.ok ? 200 : 503, body };
}
