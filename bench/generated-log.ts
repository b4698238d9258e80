// An activity log of any size, of calls to the generated project: twenty at a time, over one week.
import { closeSync, openSync, writeSync } from "node:fs";
import { timestamp } from "../lib/builtins/loggers/record.ts";

const FIRST_DAY = Date.UTC(2026, 2, 2);
const WEEK_MS = 7 * 86_400_000;
const AT_ONCE = 20;

/** The records of one call, each with the seconds that pass before it. */
function* recordsOf(random: () => number): Generator<[seconds: number, columns: string]> {
  function* visit(element: string, exit: string, heard = true): Generator<[number, string]> {
    yield [0, `${element},enter,`];
    if (heard) yield [0, `${element},interaction,audio_group,initial_audio_group`];
    yield [heard ? 2 + Math.floor(random() * 12) : 0, `${element},exit,${exit}`];
  }
  yield [0, ",start,newcall,"];
  let ending = ["app_session_complete", "normal"];
  for (let service = 1; ; service++) {
    const at = (name: string): string => `Service${service}_${name}`;
    const [choice, fate] = [random(), random()];
    yield* visit(at("Menu"), choice < 0.05 ? "" : choice < 0.5 ? "option2" : "option1");
    if (choice >= 0.05 && choice < 0.5) continue;
    if (choice >= 0.5) {
      yield* visit(at("Chosen"), "done", false);
      yield [0, `${at("Chosen")},element,flag,${at("Chosen")}`];
      yield* visit(at("Account"), fate < 0.1 ? "" : "done");
    }
    if (choice < 0.05 || fate < 0.1) ending = ["hangup", "normal"];
    else if (fate < 0.12) {
      yield* visit(at("Remember"), "", false);
      yield [0, `${at("Remember")},element,error,the backend is down`];
      ending = ["disconnect", "error"];
    } else if (fate < 0.35) {
      yield* visit(at("Sorry"), "");
      ending = ["call_transfer", "normal"];
    } else yield* visit(at("Done"), "done");
    break;
  }
  yield [0, `,end,how,${ending[0]}`];
  yield [0, `,end,result,${ending[1]}`];
}

export function writeGeneratedLog(file: string, calls: number, application = "Generated"): void {
  let seed = 17;
  const random = (): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const linesOf = (number: number): string[] => {
    // The sine crowds the calls around midday.
    const evenly = (number / calls) * WEEK_MS;
    const start = FIRST_DAY + Math.floor(evenly + 12_500_000 * Math.sin((evenly / 86_400_000) * 2 * Math.PI));
    let elapsed = 0;
    const line = (seconds: number, columns: string): string => {
      elapsed += seconds;
      return `10.0.0.1.${start}.${number}.${application},${timestamp(start + elapsed * 1000, { timeZone: undefined })},${columns}\r\n`;
    };
    return [...[...recordsOf(random)].map((record) => line(...record)), line(0, `,end,duration,${elapsed}`)];
  };
  const log = openSync(file, "w");
  for (let first = 0; first < calls; first += AT_ONCE) {
    const open = Array.from({ length: Math.min(AT_ONCE, calls - first) }, (_, place) =>
      linesOf(first + place),
    );
    const longest = Math.max(...open.map(({ length }) => length));
    writeSync(
      log,
      Array.from({ length: longest }, (_, row) => open.map((lines) => lines[row] ?? "").join("")).join(""),
    );
  }
  closeSync(log);
}
