import { expect, test } from "vitest";
import * as o from "../../lib/index.ts";
import { sharedLine } from "../builtins/elements/line.ts";
import { serve } from "../support/server.ts";

const { application, flow, goodbye, group, play, say } = o;
const line = sharedLine();

const warningsIn = (log) => log.flatMap((entry) => /,warning,(.*)/.exec(entry)?.[1] ?? []);
const tagged = (...tags) => tags.map((language) => group({ language }, language ?? "untagged"));

test.each([
  ["the exact tag", ["es-MX", "es", undefined, "es-us"], "es-us", 0],
  ["the bare language", ["es-MX", undefined, "es"], "es", 0],
  ["a version without a language", ["es-MX", undefined], "untagged", 0],
  ["another region, with a warning", ["en-US", "es-MX", "es-ES"], "es-MX", 1],
  ["nothing, with a warning", ["fr", "de"], undefined, 1],
])("a call in es-US hears %s", async (_, tags, heard, warnings) => {
  const { said, log } = await line.call(play(tagged(...tags)), [], { language: "es-US" });
  expect(said.slice(0, -1)).toEqual(heard ? [heard] : []);
  expect(warningsIn(log)).toHaveLength(warnings);
});

test("a prompt that falls back to the application's language is spoken wholly in it, and warns once", async () => {
  const app = flow({
    french: o.switchLanguage("fr-CA"),
    ask: o.askYesNo({ es: "¿Sí?", en: say`Pay ${o.money(21)}?` }),
    bye: goodbye(o.file("chime.wav"), { fr: say`Payé: ${o.money(21)}.`, en: "Paid." }),
  }).wire("french", { french: "ask", ask: { yes: "bye", no: o.hangUp } }, { noAnswer: o.hangUp });
  const server = await serve({ app: application(app, { language: "en-GB" }) });
  expect(await (await fetch(server.address)).text()).toMatch(/<prompt[^>]* xml:lang="en-GB">Pay/);
  server.log.length = 0;
  const { heard } = await server.call(["say:oui"]);
  expect(heard.map(({ text, src }) => src ?? text)).toEqual([
    "Pay 21 dollars?",
    "chime.wav",
    "Payé: vingt et un dollars.",
  ]);
  expect(warningsIn(server.log)).toEqual([
    expect.stringMatching(/^initial_audio_group has no version in fr-CA,? so the one in en is played/),
  ]);
});

test("an application that names no language plays the English version, and says so", async () => {
  const { said, log } = await line.call(play({ es: "Hola", en: "Hello" }), []);
  expect(said[0]).toBe("Hello");
  expect(warningsIn(log)).toEqual([expect.stringContaining("the application names none")]);
});

test("a template speaks Say It Smart values and files in place", async () => {
  const { heard } = await line.call(
    play(
      say`It costs ${o.sayItSmart("currency", "4.50")}. ${o.file("a.wav")} ${2} more, ${say`or ${o.quantity(3)}`}!`,
    ),
    [],
  );
  expect(heard.slice(0, 3).map(({ text, src }) => src ?? text)).toEqual([
    "It costs 4 dollars and 50 cents.",
    "a.wav",
    "2 more, or 3!",
  ]);
});
