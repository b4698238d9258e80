// Writes the manual's element reference: an index, and each built-in element's own metadata with an example.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are the source of examples.
import { format } from "prettier";
import { builtIn } from "../../lib/cli/commands/elements.ts";
import { type ElementDescription, markdownOf, tableOf } from "../../lib/cli/reports/elements.ts";
import { anchorOf } from "./markdown.ts";

const INTRODUCTION = `# Element reference

This page lists every built-in element under CVP's names for its settings, exits and data. It is generated from the
elements themselves, and \`offhook elements <folder> --markdown\` writes the same tables for an application's own.

A new flow seldom needs these directly, because [the question helpers](../guides/questions.md) make the same elements with less
typing. [Voice elements](voice-elements.md) and [Actions and integrations](integrations.md) explain how they behave.
Each example is a whole \`app.ts\`, and wires every exit to \`hangUp\` where your flow would name the next node.`;

/** What each capture element asks. Its `WithConfirm` twin asks the same. */
const QUESTIONS: Record<string, { ask: string; settings?: string }> = {
  creditCard: { ask: "Enter your card number." },
  currency: { ask: "How much would you like to pay?" },
  date: { ask: "On which date?" },
  digits: { ask: "Enter your account number.", settings: "min_digit: 6, max_digit: 6," },
  form: {
    ask: "Tea or coffee?",
    settings: `voice_keyword: ["tea", "coffee"], dtmf_keypress: ["1 [tea]", "2 [coffee]"],`,
  },
  number: { ask: "How many tickets?" },
  phone: { ask: "Which number should we call?" },
  record: { ask: "Leave a message after the tone.", settings: `path: "messages",` },
  time: { ask: "At what time?" },
  yesNoMenu: { ask: "Would you like a receipt?" },
};

const DEPARTMENTS = "sales billing support returns orders repairs delivery accounts stores operator".split(
  " ",
);

/** The arguments of every other element. */
const ARGUMENTS: Record<string, string> = {
  alert: '{ Message: text`A call from ${term.call("ani")} reached the fallback menu` }',
  applicationModifier: '{ language: "es-US", default_audio_path: "/CVP/audio/es-us" }',
  audio: '{ initial_audio_group: file("welcome.wav", "Welcome.") }',
  choiceMenu: `{ initial_audio_group: say("Sales or support?"), choice: ["sales", "support"],
    choice_dtmf: ["sales=1", "support=2"] }, { exits: ["sales", "support"] }`,
  counter: "{ initial: 0, step: 1 }",
  cvpSubdialogReturn: '{ caller_input: "agent", FromExtVXML0: term.call("ani") }',
  cvpSubdialogStart: '{ Parameter: ["account", "queue"] }',
  database: '{ jndiName: "Bank", query: text`select name from customers where phone = ${term.call("ani")}` }',
  email: `{ jndiName: "Office", from: "ivr@example.com", to: "desk@example.com", subject: "Call back",
    messageBody: term.call("ani") }`,
  math: '{ name: "minutes", expression: text`ceil(${term.call("duration")} / 60)` }',
  restClient:
    '{ endpoint_url: text`https://bank.example/callers/${term.call("ani")}`, result_path: "$.name" }',
  schedule: '{ weekly: "mon-fri=09:00-17:00", holiday: ["12-25", "01-01"] }',
  setValue: '{ lastFour: text`${term.call("ani")}.slice(-4)` }',
  subdialogInvoke: '{ destination: "survey", params: "topic=billing", returns: "score" }',
  subdialogReturn: '{ ReturnValue: "score=5" }',
  subdialogStart: '{ Parameter: "topic" }',
  transfer: '{ transfer_destination: "2025550100", bridge: true, connect_timeout: "20s" }',
  voiceXmlInsert: '["finished", "declined"], { src: "http://media.example.com/survey.vxml" }',
  webService: `{ endpoint_url: "https://bank.example/soap", soap_action: "urn:bank:GetRate",
    request: '<GetRate xmlns="urn:bank"/>', element_data: "rate=/GetRateResponse/Rate" }`,
};

/** The exits that an example's arguments add to the element's own. */
const ADDED_EXITS: Record<string, string[]> = {
  choiceMenu: ["sales", "support"],
  voiceXmlInsert: ["finished", "declined"],
};

function menuArguments(size: number): string {
  const options = DEPARTMENTS.slice(0, size).map(
    (name, index) => `option${index + 1}_dtmf: "${(index + 1) % 10}", option${index + 1}_value: "${name}"`,
  );
  return `{ initial_audio_group: file("departments.wav", "Press the number of a department."), ${options.join(", ")} }`;
}

function argumentsOf({ exported = "", audioGroups }: ElementDescription): string {
  const menuSize = /^menu(\d+)$/.exec(exported)?.[1];
  if (menuSize) return menuArguments(Number(menuSize));
  const question = QUESTIONS[exported.replace("WithConfirm", "")];
  const prompts = audioGroups
    .filter(({ required }) => required)
    .map(({ name }) => `${name}: say("${name.startsWith("confirm") ? "Is that right?" : question?.ask}")`);
  const written = question ? `{ ${question.settings ?? ""} ${prompts.join(", ")} }` : ARGUMENTS[exported];
  if (!written) throw new Error(`${import.meta.filename} has no example for ${exported}`);
  return written;
}

async function exampleOf(element: ElementDescription): Promise<string> {
  const { exported = "" } = element;
  const exits = [...(ADDED_EXITS[exported] ?? []), ...element.exits.map(({ name }) => name)];
  const wires =
    exits.length > 0 ? `{ step: { ${exits.map((exit) => `${exit}: hangUp`).join(", ")} } }` : "{}";
  const body = `export default flow({\nstep: ${exported}(${argumentsOf(element)}) }).wire("step", ${wires});`;
  const used = body.match(/\b(?:file|say)(?=\()|\btext(?=`)|\bterm(?=\.)|\bhangUp\b/g) ?? [];
  const imports = [...new Set([exported, "flow", ...used])].sort();
  const source = `import { ${imports.join(", ")} } from "offhook";\n\n${body}`;
  return `\`\`\`ts\n${await format(source, { parser: "typescript", printWidth: 110 })}\`\`\``;
}

export async function elementReference(): Promise<string> {
  const index = tableOf(
    ["Group", "Element", "Export", "What it does"],
    builtIn.map(({ folder = "", name, exported, description = "" }, at) => [
      folder === builtIn[at - 1]?.folder ? "" : folder,
      `[${name}](#${anchorOf(name)})`,
      `\`${exported}\``,
      description.replace(/(?<=\.) .*?(?= Then asks|$)/, ""),
    ]),
  );
  const sections = await Promise.all(
    builtIn.map(async (one) => `${markdownOf(one)}\n\n${await exampleOf(one)}`),
  );
  return `${[INTRODUCTION, index, ...sections].join("\n\n")}\n`;
}
