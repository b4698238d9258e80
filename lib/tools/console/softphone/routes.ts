// The softphone's part of the console's API.
import { join } from "node:path";
import { json } from "node:stream/consumers";
import type { PastCalls } from "../calls/past-calls.ts";
import { type Asked, type Routes, required } from "../routes.ts";
import type { Local } from "../source.ts";
import { sparedBySweeper } from "./private-stack.ts";
import { breakpointsOf, dialOf, resumptionOf } from "./requests.ts";
import { saveTest } from "./save-test.ts";
import { Softphone } from "./softphone.ts";
import { stageCall } from "./stage.ts";

const PHONES_KEPT = 20;

/** @param past finds the flows that calls ran on. */
export function phoneRoutes(local: Local, past: PastCalls): Routes {
  const { stack, appsDir, dataDir } = local;
  const spared = sparedBySweeper(stack.host);
  const phones = new Map<string, Softphone>();
  local.beforeStop(() => Promise.all([...phones.values()].map((phone) => phone.hangUp())));
  const phoneOf = (asked: Asked): Softphone => {
    const phone = phones.get(required(asked, "id"));
    if (!phone) throw new Error("the server no longer has this call");
    return phone;
  };
  return {
    async "POST /api/phone"({ request }) {
      const dial = dialOf(await json(request));
      const phone = new Softphone(await stageCall(local, dial, spared), past, dial);
      for (const [id, old] of [...phones.set(phone.id, phone)].slice(0, -PHONES_KEPT))
        void old.hangUp().then(() => phones.delete(id));
      return phone.view();
    },
    "GET /api/phone": async (asked) =>
      phoneOf(asked).view(Number(asked.query.get("after") ?? -1), asked.signal),
    "POST /api/phone/step": async (asked) =>
      phoneOf(asked).send(String(Object(await json(asked.request)).step)),
    "POST /api/phone/resume": async (asked) => phoneOf(asked).resume(resumptionOf(await json(asked.request))),
    "POST /api/phone/breakpoints": async (asked) =>
      phoneOf(asked).setBreakpoints(breakpointsOf(await json(asked.request))),
    async "POST /api/phone/test"(asked) {
      const { finished } = phoneOf(asked);
      if (!finished) throw new Error("only a call that has ended can be saved");
      return saveTest(finished, join(appsDir, finished.dial.application), join(dataDir, "test-secrets.env"));
    },
  };
}
