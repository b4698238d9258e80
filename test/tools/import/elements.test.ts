import { expect, test } from "vitest";
import * as offhook from "../../../lib/index.ts";
import { Notes } from "../../../lib/tools/import/comments.ts";
import { libraryWith } from "../../../lib/tools/import/load-library.ts";
import { verify } from "../../../lib/tools/import/verify.ts";
import { translate } from "../../../lib/tools/import/write-source.ts";
import { HANG_UP, read, studioWith } from "../../cvp/fixtures.ts";

const { flag, joinElements, say } = offhook;

function validValue({ type, values, min, default: usual }) {
  if (type === "boolean") return String(!usual);
  if (type === "choice") return values.at(-1).toUpperCase();
  if (type === "duration") return `${min ?? 1234}ms`;
  return type === "integer" || type === "float" ? String(min ?? 1) : "some text";
}

/** Gives every setting, under an alias where it has one. */
function nodeFor([name, { component }]) {
  const declared = Object.entries(component.settings ?? {}).map(([own, one]) => [
    one.aliases?.[0] ?? own,
    one,
  ]);
  const audio = declared.filter(([, { type }]) => type === "audio");
  const plain = declared.filter(([, { type }]) => type !== "audio");
  const exits = [...component.exits, ...(component.openExits ? ["mine"] : [])];
  return {
    kind: component.role,
    component: component.javaClass ?? component.name,
    name,
    config: {
      settings: Object.fromEntries(plain.map(([setting, one]) => [setting, [validValue(one)]])),
      audio: audio.map(([group]) => ({ name: group, count: 1, bargeIn: true, items: [say(group)] })),
    },
    exits: Object.fromEntries(exits.map((exit) => [exit, HANG_UP])),
  };
}

test("every built-in element is written under its own name, with every setting typed", async () => {
  const elements = Object.entries(offhook)
    .filter(([, value]) => value?.component)
    .map(nodeFor);
  expect(elements.length).toBeGreaterThan(30);
  const flow = { ...read(studioWith("")).flow, main: { start: "digits", elements } };
  const { files } = await translate(flow, new Notes(), libraryWith({}));
  const text = files.get("app.ts");
  expect(text.match(/.*(asWritten|undeclared|registered).*/g)).toBeNull();
  expect(elements.map(({ name }) => name).filter((name) => !text.includes(`${name}: ${name}(`))).toEqual([
    "audio",
  ]);
  expect(await verify(flow, files, {})).toEqual([]);
});

test("two pages cannot hide each other's elements", () => {
  expect(Object.keys(joinElements({ a: flag() }, { b: flag() }))).toEqual(["a", "b"]);
  expect(() => joinElements({ a: flag() }, { a: flag() })).toThrow('two elements are named "a"');
});
