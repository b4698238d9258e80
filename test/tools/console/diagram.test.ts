import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeGeneratedProject } from "../../../bench/generated-project.ts";
import { EMPTY_CONFIG } from "../../../lib/core/flow/graph.ts";
import { readCvpApplication } from "../../../lib/cvp/index.ts";
import { appView } from "../../../lib/tools/console/diagram/details.ts";
import { mermaidOf, svgOf } from "../../../lib/tools/console/diagram/files.ts";
import { layOutInRows } from "../../../lib/tools/console/diagram/rows-layout.ts";
import { sheetsOf } from "../../../lib/tools/console/diagram/sheets.ts";
import { folderWith, offhook } from "../../support/cli.ts";
import { MARKUP, SHOP } from "./dev.ts";

const flowOf = (nodes) => ({
  main: {
    start: nodes[0].name,
    elements: nodes.map((node) => ({ kind: "flag", config: EMPTY_CONFIG, exits: {}, ...node })),
  },
  subflows: {},
  hotlinks: [],
  hotevents: [],
  handlers: [],
});

test("whatever the wiring, each element is drawn once and each exit leads to its target", () => {
  const wirings = fc.array(fc.array(fc.nat(), { maxLength: 4 }), {
    minLength: 1,
    maxLength: 300,
    size: "max",
  });
  const property = fc.property(wirings, (wiring) => {
    const nodes = wiring.map((targets, place) => ({
      name: `n${place}`,
      exits: Object.fromEntries(targets.map((target, exit) => [`e${exit}`, `n${target % wiring.length}`])),
    }));
    const sheets = sheetsOf(flowOf(nodes));
    const ids = sheets.flatMap(({ boxes }) => boxes.flatMap(({ id }) => id ?? []));
    const wires = sheets.flatMap(({ boxes, arrows }) =>
      arrows.flatMap(({ from, to, exits }) =>
        exits.map((exit) => `${boxes[from].id} ${exit} ${boxes[to].id ?? boxes[to].link}`),
      ),
    );
    const expected = nodes.flatMap(({ name, exits }) =>
      Object.entries(exits).map(([exit, to]) => `/${name} ${exit} /${to}`),
    );
    expect(ids.sort()).toEqual(nodes.map(({ name }) => `/${name}`).sort());
    expect(wires.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
});

test("600 elements keep their pages, and without pages are cut into sheets that can be read", () => {
  const folder = folderWith();
  writeGeneratedProject(folder, 600);
  const { flow } = readCvpApplication(folder);
  expect(sheetsOf(flow).map(({ title }) => title)).toEqual(expect.arrayContaining(["Service17", "Verify1"]));
  for (const node of flow.main.elements) node.origin = undefined;
  const sizes = sheetsOf(flow).map(({ nodes }) => nodes.length);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(600);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(40);
});

test("names stay text in SVG and in Mermaid", async () => {
  const names = ['"]; click x', "<b>&amp;</b>", "a\\N{b}|`c`", "end"];
  const sheets = sheetsOf(flowOf(names.map((name) => ({ name, exits: { [name]: "end", again: name } }))));
  const svg = new DOMParser().parseFromString(await svgOf(sheets), "image/svg+xml");
  expect([...svg.getElementsByTagName("title")].map(({ textContent }) => textContent)).toEqual(names);
  expect(svg.getElementsByTagName("b")).toHaveLength(0);
  const quoted = [...mermaidOf(sheets).matchAll(/n\d\["([\w #;]*)"\]$/gm)];
  expect(quoted.map(([, text]) => text.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)))).toEqual(
    names,
  );
});

test("a missing class or dynamic configuration is marked on all who use it, and a written password is not shown", () => {
  const config = { audio: [], settings: { password: ["hunter2"], user: ["ada"] } };
  const flow = flowOf([
    ...["a", "b"].map((name) => ({ name, kind: "action", component: "com.shop.Stock", config })),
    { name: "c", kind: "action", component: "com.shop.Till" },
    ...["Menu", "Form", "Form"].map((component, place) => ({
      name: `d${place}`,
      kind: "voice",
      component,
      dynamic: { source: place < 2 ? "com.shop.Prompts" : "com.shop.Prompt" },
    })),
  ]);
  const problems = [
    { severity: "warning", kind: "other", file: ".settings", message: "odd" },
    { severity: "error", kind: "needs-port", element: "a", message: "port com.shop.Stock" },
    { severity: "error", kind: "needs-port", element: "d0", message: "port com.shop.Prompts; or not" },
  ];
  const view = appView({ flow, problems });
  expect(view.faults).toMatchObject([
    { elements: ["/a", "/b"] },
    { elements: ["/d0", "/d1"] },
    { elements: [], file: ".settings", text: "odd" },
  ]);
  expect(view.elements[0].sections[1].rows).toEqual([
    { name: "password", value: "*****" },
    { name: "user", value: "ada" },
  ]);
});

test("an element that travels only with its users is shown by its name, not its Java class", () => {
  const component = "com.audium.server.voiceElement.record.MRecord";
  const { elements } = appView({ flow: flowOf([{ name: "a", kind: "voice", component }]), problems: [] });
  expect(elements[0].type).toBe("Record");
});

test("graph writes SVG or Mermaid, of every sheet or of one", () => {
  const folder = folderWith({ "shop/app.ts": SHOP, "bad/app.ts": "{{" });
  const graph = (...args) => offhook(["graph", ...args], folder);
  const svg = new DOMParser().parseFromString(graph("shop").stdout.trim(), "image/svg+xml");
  expect(svg.documentElement.textContent).toContain(MARKUP);
  expect(graph("shop", "--page", "pay", "--out", "pay.mmd")).toMatchObject({ status: 0, stdout: "" });
  const mermaid = readFileSync(join(folder, "pay.mmd"), "utf8");
  expect(mermaid).toMatch(/^flowchart TD\n {2}subgraph s0\["pay"\]\n.*s0n1 -->\|"done"\| s0n2/s);
  expect(mermaid).not.toContain("greet");
  expect(graph("shop", "--page", "pray")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("it has Main flow, pay"),
  });
  expect(graph("bad")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("app.ts: line 1"),
  });
  expect(graph("shop", "--format", "png").status).toBe(2);
});

test("the layout for huge sheets puts every box on the sheet and none on another", () => {
  const boxes = fc.array(fc.tuple(fc.integer({ min: 40, max: 240 }), fc.integer({ min: 26, max: 110 })), {
    minLength: 1,
    maxLength: 60,
  });
  const property = fc.property(
    boxes,
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 90 }),
    (sizes, pairs) => {
      const arrows = pairs.map(([from, to]) => ({
        from: from % sizes.length,
        to: to % sizes.length,
        weight: 1,
      }));
      const layout = layOutInRows({ boxes: sizes, roots: [0], arrows });
      const edges = sizes.map((size, place) =>
        [-1, 1].map((side) => size.map((length, axis) => layout.boxes[place][axis] + (side * length) / 2)),
      );
      const overlap = ([low, high], [otherLow, otherHigh]) =>
        [0, 1].every((axis) => low[axis] < otherHigh[axis] && otherLow[axis] < high[axis]);
      expect(
        edges.filter(([low, high]) => [0, 1].some((axis) => low[axis] < 0 || high[axis] > layout.size[axis])),
      ).toEqual([]);
      expect(edges.filter((one) => edges.some((other) => other !== one && overlap(one, other)))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 40 });
});

test("a decision with 1,000 exits, which cannot be cut into branches, is drawn", async () => {
  const leaves = Array.from({ length: 1000 }, (_, place) => ({ name: `leaf${place}` }));
  const exits = Object.fromEntries(leaves.map(({ name }) => [name, name]));
  const svg = await svgOf(sheetsOf(flowOf([{ name: "hub", exits }, ...leaves])));
  expect(svg.match(/class="card"/g)).toHaveLength(1001);
  expect(svg).not.toMatch(/NaN|undefined/);
});
