import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { readCvpApplication } from "../../lib/cvp/index.ts";

export const AUDIO = "com.audium.server.voiceElement.audio.MAudio";
export const HANG_UP = { to: "hangUp" };

/** Writes an application named Shop. A file given as `undefined` is left out. */
export function write(files) {
  const parent = mkdtempSync(join(tmpdir(), "offhook-cvp-"));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  const folder = join(parent, "Shop");
  mkdirSync(folder);
  for (const [path, content] of Object.entries(files)) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function read(files) {
  const { flow, problems } = readCvpApplication(write(files));
  return { flow, problems, element: (name) => flow.main.elements.find((node) => node.name === name) };
}

/** A node on a page. Its id is its name. */
export function node(type, name, exits = {}, attributes = "", inner = "") {
  const states = Object.entries(exits).map(([exit, to]) => `<exit_state name="${exit}" target="${to}"/>`);
  const id = attributes.includes("id=") ? "" : `id="${name}"`;
  return `<element ${id} type="${type}" name="${name}" ${attributes}><exit_states>${states.join("")}</exit_states>${inner}</element>`;
}

export const start = (to, exits = {}) =>
  node("Page Entry", "Start", { next: to, ...exits }, 'start_of_call="true"');
export const voice = (name, exits, attributes = "") =>
  node("Voice Element", name, exits, `src="${AUDIO}" ${attributes}`);

/** `pages` maps a page's name to its nodes, and `configs` a path such as `p/elements/Hi` to its <config>. */
export function studioFlow(folder, pages, configs = {}) {
  const list = Object.keys(pages).map((name) => `<page>${name}</page>`);
  return Object.fromEntries([
    [`${folder}/.callflow`, `<callflow>${list.join("")}</callflow>`],
    ...Object.entries(pages).map(([name, nodes]) => [
      `${folder}/pages/${name}/.page`,
      `<page>\n${nodes.join("\n")}\n</page>`,
    ]),
    ...Object.entries(configs).map(([path, config]) => [
      `${folder}/pages/${path}`,
      `<voice_element id="${path.split("/").at(-1)}"><config>${config}</config></voice_element>`,
    ]),
  ]);
}

export const studio = (pages, configs = {}, settings = "") => ({
  "app.callflow": "",
  ".settings": `<project_settings>${settings}</project_settings>`,
  ...studioFlow("callflow", pages, configs),
});

/** A Studio project with one element, Hi. */
export const studioWith = (config, exits = { done: "End" }) =>
  studio({ p: [start("Hi"), voice("Hi", exits), node("Hang Up", "End")] }, { "p/elements/Hi": config });

export const deployed = (definitions, files = {}, settings = "") => ({
  "data/application/callflow.xml": `<!DOCTYPE call_flow SYSTEM "../none.dtd">\n<call_flow first_element="Hi">${definitions}</call_flow>`,
  "data/application/settings.xml": `<application>${settings}</application>`,
  ...files,
});

/** A deployed application with one element, Hi. */
export const deployedWith = (config, { exits = '<exit_state name="done"/>', file = "Hi.xml" } = {}) =>
  deployed(
    `<element_def name="Hi"><voice class="${AUDIO}"><static>${file}</static></voice>${exits}</element_def>`,
    {
      "data/configurations/Hi.xml": `<configuration>${config}</configuration>`,
    },
  );

export const withoutOrigins = (flow) =>
  JSON.parse(JSON.stringify(flow, (key, value) => (key === "origin" ? undefined : value)));

/** An <element_def>. An exit to `null` hangs up. */
export function elementDef(name, body, exits = {}) {
  const states = Object.entries(exits).map(
    ([exit, to]) =>
      `<exit_state name="${exit}">${to ? `<next_element>${to}</next_element>` : ""}</exit_state>`,
  );
  return `<element_def name="${name}">${body}${states.join("")}</element_def>`;
}

export const audioDef = (name, next = null) =>
  elementDef(name, `<voice class="${AUDIO}"><static>${name}.xml</static></voice>`, { done: next });

export const saying = (words, more = "") =>
  `<configuration><audio_group name="initial_audio_group"><audio>${words}</audio></audio_group>${more}</configuration>`;
