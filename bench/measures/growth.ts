// What must not grow: a turn with the size of its flow, or with the length of its call.
import { GetItemCommand } from "@aws-sdk/client-dynamodb";
import { idOf } from "../../lib/aws/store/calls.ts";
import { Line, ordinary, play, record, type Script } from "../calls.ts";
import { interleaved, type Measure, mean, ratio } from "../figures.ts";
import { startInstance } from "../processes.ts";
import { clientOf } from "../table.ts";

/** Events leave the record in batches, so its size is a sawtooth, and each figure is a mean over this many turns. */
const WINDOW = 60;

export const growth: Measure = async (bundles, store) => {
  const voice = startInstance(bundles.voice, store);
  const steps = ["dtmf:2", "dtmf:2", "dtmf:2", "hangup"];
  const round = (script: Script) => async (): Promise<number> => {
    const played = [await play(voice, script), await play(voice, script), await play(voice, script)];
    return mean(played.flatMap(ordinary).map(({ cpuMs }) => cpuMs));
  };
  const sizes = [round(await record(voice, "flow6000", steps)), round(await record(voice, "flow60", steps))];
  await interleaved(15, ...sizes);
  const bySize = await interleaved(30, ...sizes);

  const client = clientOf(store);
  const atTurn = async (turn: number) => {
    const line = new Line("queue");
    for (let sent = 0; sent < turn - WINDOW / 2; sent++) await line.send(voice);
    const bytes: number[] = [];
    const next = async (): Promise<number> => {
      const { cpuMs } = await line.send(voice);
      const Key = { pk: { S: `call#${idOf(line.token)}` }, sk: { S: "call" } };
      const { Item = {} } = await client.send(
        new GetItemCommand({ TableName: store.env.OFFHOOK_TABLE, Key }),
      );
      bytes.push(
        Object.entries(Item).reduce(
          (sum, [name, { S, N, B }]) => sum + name.length + (S ?? N ?? B ?? "").length,
          0,
        ),
      );
      return cpuMs;
    };
    return { next, bytes };
  };
  const lines = [await atTurn(1000), await atTurn(100)];
  const byTurn = await interleaved(WINDOW, ...lines.map(({ next }) => next));
  voice.stop();
  return [
    ratio("Turn CPU in a 6,000-element flow, against 60 elements", bySize, "ms", 1.1),
    ratio("Turn CPU at turn 1,000 of a queue loop, against turn 100", byTurn, "ms", 1.2),
    ratio(
      "Record size at turn 1,000, against turn 100",
      lines.map(({ bytes }) => mean(bytes) / 1024),
      "KB",
      1.2,
    ),
  ];
};
