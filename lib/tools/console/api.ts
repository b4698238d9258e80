// What the console's page can ask for, by method and path.
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { remembered } from "../../aws/host/applications.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { PastCalls } from "./calls/past-calls.ts";
import { trafficOfLog, trafficOfTraces } from "./calls/traffic.ts";
import { appView } from "./diagram/details.ts";
import { draw } from "./diagram/draw.ts";
import { type Sheet, sheetsOf } from "./diagram/sheets.ts";
import { CALLS_COUNTED, CALLS_PER_PAGE, type Dial, type Drawing, type Overview } from "./protocol.ts";
import { saveTest } from "./softphone/save-test.ts";
import { Softphone } from "./softphone/softphone.ts";
import type { Source } from "./source.ts";

export interface Asked {
  query: URLSearchParams;
  request: IncomingMessage;
  /** The page has gone. */
  signal: AbortSignal;
}

export type Routes = Record<string, (asked: Asked) => Promise<unknown>>;

const PHONES_KEPT = 20;
const DRAWINGS_KEPT = 100;

function required({ query }: Asked, name: string): string {
  const value = query.get(name);
  if (!value) throw new Error(`the request has no "${name}"`);
  return value;
}

function dialOf(body: unknown): Dial {
  const { application, ani = "", dnis = "", parameters = {} } = Object(body);
  const texts = [application, ani, dnis, ...Object.values(Object(parameters))];
  if (texts.some((text) => typeof text !== "string") || typeof parameters !== "object" || !parameters)
    throw new Error("a call needs an application, and its numbers and parameters are text");
  return { application, ani, dnis, parameters };
}

function keepNewest(map: Map<string, unknown>, count: number): void {
  for (const key of [...map.keys()].slice(0, -count)) map.delete(key);
}

function phoneRoutes(source: Source, past: PastCalls): Routes {
  if (!source.local) return {};
  const { stack, appsDir, dataDir } = source.local;
  const phones = new Map<string, Softphone>();
  const phoneOf = (asked: Asked): Softphone => {
    const phone = phones.get(required(asked, "id"));
    if (!phone) throw new Error("the server no longer has this call");
    return phone;
  };
  return {
    async "POST /api/phone"({ request }) {
      const dial = dialOf(await json(request));
      if (!(await source.list()).some(({ name, served }) => served && name === dial.application))
        throw new Error(`the application ${JSON.stringify(dial.application)} is not served`);
      const phone = new Softphone(stack, past, dial);
      keepNewest(phones.set(phone.id, phone), PHONES_KEPT);
      return phone.view();
    },
    "GET /api/phone": async (asked) =>
      phoneOf(asked).view(Number(asked.query.get("after") ?? -1), asked.signal),
    "POST /api/phone/step": async (asked) =>
      phoneOf(asked).send(String(Object(await json(asked.request)).step)),
    async "POST /api/phone/test"(asked) {
      const { finished } = phoneOf(asked);
      if (!finished) throw new Error("only a call that has ended can be saved");
      return saveTest(finished, join(appsDir, finished.dial.application), join(dataDir, "test-secrets.env"));
    },
  };
}

export function apiRoutes(source: Source): Routes {
  const past = new PastCalls(source.admin);
  const drawings = new Map<string, Promise<Drawing>>();

  async function flowOf(asked: Asked): Promise<Flow> {
    const { flow } = await source.show(required(asked, "app"));
    if (!flow) throw new Error("the application has no flow until its errors are mended");
    return flow;
  }

  /** An edit leaves most sheets as they were. */
  function drawingOf(sheet: Sheet): Promise<Drawing> {
    keepNewest(drawings, DRAWINGS_KEPT);
    return remembered(drawings, JSON.stringify([sheet.boxes, sheet.arrows]), () => draw(sheet));
  }

  return {
    "GET /api/overview": async (): Promise<Overview> => ({
      stack: source.title,
      local: source.local !== undefined,
      apps: await source.list(),
    }),
    "GET /api/app": async (asked) => appView(await source.show(required(asked, "app"))),
    async "GET /api/drawing"(asked) {
      const id = required(asked, "sheet");
      const sheet = sheetsOf(await flowOf(asked)).find((candidate) => candidate.id === id);
      if (!sheet) throw new Error("the application no longer has this page");
      return drawingOf(sheet);
    },
    "GET /api/calls": async (asked) =>
      source.admin("traces", {
        application: required(asked, "app"),
        ani: asked.query.get("ani") || undefined,
        outcome: asked.query.get("outcome") || undefined,
        before: Number(asked.query.get("before")) || undefined,
        limit: CALLS_PER_PAGE,
      }),
    "GET /api/call": async (asked) => past.timelines(required(asked, "id")),
    "GET /api/traffic": async (asked) =>
      trafficOfTraces(await flowOf(asked), await past.latest(required(asked, "app"), CALLS_COUNTED)),
    "POST /api/traffic": async (asked) =>
      trafficOfLog(
        await flowOf(asked),
        // A refused file must leave the connection open for the reason.
        asked.request.iterator({ destroyOnReturn: false }),
        required(asked, "file"),
      ),
    ...phoneRoutes(source, past),
  };
}
