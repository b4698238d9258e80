// A warm turn against the floor: CPU, memory and requests.
import { eventOf, FIVE_TURNS, ordinary, play, record } from "../calls.ts";
import { interleaved, type Measure, mean, ratio } from "../figures.ts";
import { type Invocation, startInstance } from "../processes.ts";

const CALLS_IN_A_ROUND = 10;
const WARM_UP_ROUNDS = 25;
const ROUNDS = 25;

export const turn: Measure = async (bundles, store) => {
  const [voice, floor] = [startInstance(bundles.voice, store), startInstance(bundles.floor, store)];
  const script = await record(voice, "bank", FIVE_TURNS);
  const announcements = await record(voice, "announcements", []);
  let calls: Invocation[][] = [];
  let floorCalls = 0;
  const playFloor = async (): Promise<Invocation[]> => {
    const event = eventOf(String(++floorCalls));
    const invocations: Invocation[] = [];
    for (let request = 0; request <= script.answers.length; request++)
      invocations.push(await floor.invoke(event));
    return invocations;
  };
  const round = (playOne: () => Promise<Invocation[]>, keep: boolean) => async (): Promise<number> => {
    const played: Invocation[][] = [];
    while (played.length < CALLS_IN_A_ROUND) played.push(await playOne());
    if (keep) calls.push(...played);
    return mean(played.flatMap(ordinary).map(({ cpuMs }) => cpuMs));
  };
  const contenders = [round(() => play(voice, script), true), round(playFloor, false)];
  await interleaved(WARM_UP_ROUNDS, ...contenders);
  calls = [];
  const cpu = await interleaved(ROUNDS, ...contenders);
  const peaks = [await voice.memory(), await floor.memory()].map(({ peak }) => peak / 2 ** 20);
  for (const instance of [voice, floor]) instance.stop();

  const edge = (measure: string, at: number) => {
    const invocations = calls.map((call) => call.at(at) as Invocation);
    const detail = `${mean(invocations.map(({ requests }) => requests)).toFixed(1)} DynamoDB requests`;
    return { measure, value: mean(invocations.map(({ cpuMs }) => cpuMs)), unit: "ms", detail };
  };
  const requests = calls.flatMap(ordinary).map((invocation) => invocation.requests);
  return [
    ratio("Handler CPU per warm turn, against the floor", cpu, "ms", 1.7),
    edge("Handler CPU of a call's first request", 0),
    edge("Handler CPU of a call's last request", -1),
    ratio("Peak memory of a warm handler, against the floor", peaks, "MB", 1.3),
    { measure: "DynamoDB requests per ordinary turn", value: Math.max(...requests), unit: "", atMost: 2 },
    {
      measure: "HTTP requests for five caller inputs",
      value: script.answers.length + 1,
      unit: "",
      atMost: FIVE_TURNS.length + 3,
    },
    {
      measure: "HTTP requests for ten Audio elements",
      value: announcements.answers.length + 1,
      unit: "",
      atMost: 1,
    },
  ];
};
