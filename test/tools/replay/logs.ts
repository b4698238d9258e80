// Activity logs written as CVP writes them, and their replay against an application written in a test.

import { readRecords } from "../../../lib/cvp/logs/log-records.ts";
import { replay } from "../../../lib/tools/replay/replay.ts";
import { compile } from "../../support/server.ts";

let calls = 0;

/** Records are written from the element column on. One that begins `@17:00:01.000 ` moves the clock. */
export function logged(
  records,
  { end = "disconnect normal", start = ["newcall,"], app = "Shop", day = "03/02/2026" } = {},
) {
  const [how, result] = end.split(" ");
  let time = "10:00:00.000";
  const session = `10.1.1.1.1772445600000.${calls++}.${app}`;
  return [
    ...start.map((text) => `,start,${text}`),
    ...records.flat(Infinity),
    `,end,how,${how}`,
    `,end,result,${result}`,
    ",end,duration,9",
  ]
    .map((record) => {
      const [, at = time, rest] = /^(?:@(\S+) )?(.*)$/s.exec(record);
      time = at;
      return `${session},${day} ${time},${rest}\r\n`;
    })
    .join("");
}

export const visit = (element, exit, ...details) => [
  `${element},enter,`,
  ...details.flat().map((detail) => `${element},${detail}`),
  `${element},exit,${exit}`,
];

export const heard = (utterance, mode = "dtmf", interpretation = utterance, confidence = 1) =>
  Object.entries({ utterance, inputmode: mode, interpretation, confidence }).map(
    ([name, value]) => `interaction,${name},${value}`,
  );

export const keyed = (element, keys, ...before) =>
  visit(element, "done", ...before, heard(keys), `data,value,${keys}`);

/** @param change makes of the compiled flow what a CVP reader would give. */
export function replayed(app, logs, { common, change = (flow) => flow } = {}) {
  const { flow, code } = compile("Shop", app, common);
  const records = readRecords([Buffer.from([logs].flat().join(""))], "log");
  return replay("Shop", async () => ({ flow: change(flow), code }), records);
}

export const withNodes = (changes) => (flow) => ({
  ...flow,
  main: { ...flow.main, elements: flow.main.elements.map((node) => ({ ...node, ...changes[node.name] })) },
});

export const differences = (report) =>
  report.differences.map(({ element, expected, actual }) => [element, expected, actual]);

export const fromLog = (report) =>
  report.fromLog.map(({ element, reason, visits }) => `${element} ${reason} ${visits}`);
