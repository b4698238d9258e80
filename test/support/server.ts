// A local stack serving applications written in a test, with a clock that the test can move.
import { expect, onTestFinished } from "vitest";
import { builtIns } from "../../lib/aws/index.ts";
import { activityLines } from "../../lib/builtins/loggers/activity.ts";
import { checkFlow } from "../../lib/core/flow/check/index.ts";
import { Registry } from "../../lib/core/flow/components/registry.ts";
import { compileApplication } from "../../lib/core/flow/declare/application.ts";
import { describeProblem } from "../../lib/core/flow/problem.ts";
import { digits, logger, say } from "../../lib/index.ts";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { startStack } from "../../lib/tools/stack/index.ts";

export function compile(name, app, common?, java?) {
  const { flow } = compileApplication(name, app);
  const code = { app, common, java };
  return { flow, code, problems: checkFlow(flow, new Registry(code, builtIns)) };
}

export function catalogOf(apps, common?, java?) {
  const built = new Map(Object.entries(apps).map(([name, app]) => [name, compile(name, app, common, java)]));
  const problems = [...built.values()]
    .flatMap((app) => app.problems)
    .filter(({ kind }) => kind !== "name-clash");
  if (problems.length > 0) throw new Error(problems.map(describeProblem).join("\n"));
  return { built, load: async (name) => built.get(name), names: async () => [...built.keys()] };
}

/** The tests of the store, the queue and the SDK keep to the embedded services. The rest save the time. */
const isAboutServices = () => /\/test\/(aws\/|faults\/|calls\/turn\.)/.test(expect.getState().testPath);

export async function serve(apps, common?, env = {}) {
  const clock = { ahead: 0 };
  const log = [];
  const reports = [];
  const collector = logger({
    initialize: () => ({
      log: (events, call) =>
        log.push(...activityLines(events, call, {}).map((line) => line.split(",").slice(2).join(","))),
    }),
  });
  const options = {
    catalog: catalogOf(apps, common),
    now: () => Date.now() + clock.ahead,
    report: (line) => reports.push(line),
    loggers: [{ name: "Collector", logger: collector }],
  };
  const stack = await startStack({ ...options, env, inMemory: !isAboutServices(), sweepEveryMs: 0 });
  onTestFinished(() => stack.stop());
  const address = `${stack.url}?application=${Object.keys(apps)[0]}`;
  const call = async (steps = [], { url = address, ...rest } = {}) => {
    const result = await placeCall(url, { inputs: steps.map(parseStep), ...rest });
    await stack.settle();
    return { ...result, said: result.heard.map(({ text, src }) => text ?? src) };
  };
  const deploy = (name, app) => {
    options.catalog.built.set(name, compile(name, app, common));
    stack.host.applications.forget(name);
  };
  return { ...stack, deploy, address, options, clock, log, reports, call };
}

export const ask = (words, settings = {}, options?) =>
  digits({ min_digit: 1, max_digit: 4, initial_audio_group: say(words), ...settings }, options);

/** Wires every exit of a capture element to one place. */
export const always = (target) => ({ done: target, max_nomatch: target, max_noinput: target });

export const nextAddress = (page, base) =>
  new URL(/next="(Server[^"]+)"/.exec(page)[1].replaceAll("&amp;", "&"), base).href;

export const post = async (url, fields) =>
  (await fetch(url, { method: "POST", body: new URLSearchParams(fields) })).text();
