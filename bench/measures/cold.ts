// From starting a process to its first page.
import { eventOf, Line } from "../calls.ts";
import { interleaved, type Measure, ratio, timed } from "../figures.ts";
import { type Instance, startInstance } from "../processes.ts";

const ROUNDS = 15;

export const cold: Measure = async (bundles, store) => {
  const start =
    (folder: string, ask: (instance: Instance) => Promise<unknown>) => async (): Promise<number> => {
      let instance: Instance | undefined;
      const ms = await timed(() => {
        instance = startInstance(folder, store);
        return ask(instance);
      });
      instance?.stop();
      return ms;
    };
  const call = (instance: Instance) => new Line("bank").send(instance);
  const [bank, fifty, floor] = (await interleaved(
    ROUNDS,
    start(bundles.bank, call),
    start(bundles.fifty, call),
    start(bundles.floor, (instance) => instance.invoke(eventOf("cold"))),
  )) as [number, number, number];
  return [
    ratio("Cold start to first page, against the floor", [bank, floor], "ms", 1.4),
    ratio("Cold start with 50 applications, against one", [fifty, bank], "ms", 1.1),
  ];
};
