// Plays recordings through the phone against the real handlers, many at once, each on its own clock.
import { randomUUID } from "node:crypto";
import { stackTimeZone } from "../../aws/host/settings.ts";
import { builtIns, type Deployed } from "../../aws/index.ts";
import { activityLines } from "../../builtins/loggers/activity.ts";
import { logger } from "../../core/flow/components/logger.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { instantOfWallTime, withDefaultZone } from "../../core/flow/time.ts";
import { parseRecords } from "../../cvp/logs/log-records.ts";
import { type Recording, recordingOf } from "../../cvp/logs/recording.ts";
import { type CallOptions, placeCall } from "../../phone/index.ts";
import { applicationUrl } from "../stack/front-door.ts";
import { guardNetwork } from "../staging/network-guard.ts";
import { type Difference, firstDifference } from "./compare.ts";
import { withinLevelOf } from "./log-level.ts";
import { Playback, type Reason } from "./playback.ts";
import { comparableIn, replayable, SERIAL_PARAMETER } from "./replay-flow.ts";
import { startTaggedStack, type TaggedStack } from "./stack.ts";

/** Plain data, so that it can come from another thread. */
export interface Outcome {
  difference: Difference | undefined;
  /** A `reason` says why the visit, or the call start action, was taken from the log. */
  visits: { element: string; reason: Reason | undefined }[];
  startReason: Reason | undefined;
}

export interface Player {
  play(recording: Recording): Promise<Outcome>;
  stop(): Promise<void>;
}

interface Playing {
  playback: Playback;
  /** The replayed call's own activity log. */
  lines: string[];
}

/** What a transfer leads to: the other application has its own log, and is not run. */
export const hangingUp = (flow: Flow, name: string): Deployed => ({
  flow: { ...flow, name, main: { start: { to: "hangUp" }, elements: [] }, onCallStart: undefined },
  code: {},
});

const outcomeOf = ({ played, startReason }: Playback, difference: Difference | undefined): Outcome => ({
  difference,
  visits: [...played.values()].map(({ recorded, reason }) => ({ element: recorded.element, reason })),
  startReason,
});

function callOptions(playback: Playback, send: typeof fetch): CallOptions {
  const { start, parameters } = playback.recording;
  const given = (name: string): string | undefined =>
    start.get(name) === "NA" ? undefined : start.get(name);
  const telephony = ["uui", "iidigits"].flatMap((name) => (given(name) ? [[`_${name}`, given(name)]] : []));
  return {
    ani: given("ani"),
    dnis: given("dnis"),
    parameters: Object.fromEntries([
      ...parameters.filter(([name]) => name !== "application"),
      ...telephony,
      [SERIAL_PARAMETER, randomUUID()],
    ]),
    inputs: async () => playback.nextStep(),
    fetch: send,
  };
}

/** @param load runs the application's modules, so it is called only once the network is guarded. */
export async function startPlayer(name: string, load: () => Promise<Deployed>): Promise<Player> {
  let application: Deployed | undefined;
  const collector = logger({
    initialize: () => ({
      log(events, call) {
        const own = stack.current();
        if (own?.playback.sessionId === call.sessionId) own.lines.push(...activityLines(events, call, {}));
      },
    }),
  });
  const stack: TaggedStack<Playing> = await startTaggedStack({
    catalog: {
      load: async (wanted) =>
        wanted === name || !application ? application : hangingUp(application.flow, wanted),
    },
    loggers: [{ name: "Replay", logger: collector }],
    now() {
      const { playback } = stack.current() ?? {};
      if (!playback) return Date.now();
      const { wallTime, recording } = playback;
      return recording.utc ? wallTime : instantOfWallTime(wallTime, application?.flow.settings.timeZone);
    },
  });
  const guard = guardNetwork(() => {
    const { playback } = stack.current() ?? {};
    if (playback) playback.stoppedBy = "backend";
  });
  for (const url of stack.addresses) guard.allow(url);
  const stop = (): Promise<void> => stack.stop().finally(guard.release);

  const { flow, code } = await load().catch(async (error) => {
    await stop();
    throw error;
  });
  const current = (): Playback => (stack.current() as Playing).playback;
  const zoned = withDefaultZone({ ...flow, name }, stackTimeZone(process.env));
  application = replayable(zoned, code, new Registry(code, builtIns), current);
  const comparable = comparableIn(flow);
  const withinLevel = withinLevelOf(flow);
  const address = applicationUrl(stack, name);
  return {
    async play(recording) {
      const playback = new Playback(comparable(recording));
      const lines: string[] = [];
      const { ended, error } = await stack.during({ playback, lines }, (send) =>
        placeCall(address, callOptions(playback, send)),
      );
      const replayed = recordingOf(parseRecords(lines));
      const actual = withinLevel(comparable(replayed), recording);
      if (actual.result !== "") return outcomeOf(playback, firstDifference(playback, actual));
      const difference = {
        call: recording.session,
        element: playback.current?.recorded.element ?? "",
        expected: "a page that plays",
        actual: `the phone stopped before the server ended the call: ${error ?? ended}`,
      };
      return outcomeOf(playback, difference);
    },
    stop,
  };
}
