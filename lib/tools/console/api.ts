// What the console's page can ask for, by method and path.
import { cached } from "../../aws/store/cached.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { PastCalls } from "./calls/past-calls.ts";
import { reportRoutes } from "./calls/report-routes.ts";
import { trafficOfLog, trafficOfTraces } from "./calls/traffic.ts";
import { appView } from "./diagram/details.ts";
import { draw } from "./diagram/draw.ts";
import { type Sheet, sheetsOf } from "./diagram/sheets.ts";
import { CALLS_COUNTED, CALLS_PER_PAGE, type Drawing, type Overview } from "./protocol.ts";
import { type Asked, type Routes, required } from "./routes.ts";
import { phoneRoutes } from "./softphone/routes.ts";
import type { Source } from "./source.ts";

const DRAWINGS_KEPT = 100;

function keepNewest(map: Map<string, unknown>, count: number): void {
  for (const key of [...map.keys()].slice(0, -count)) map.delete(key);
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
    return cached(drawings, JSON.stringify([sheet.boxes, sheet.arrows]), () => draw(sheet));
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
    ...reportRoutes(source),
    ...(source.local && phoneRoutes(source.local, past)),
  };
}
