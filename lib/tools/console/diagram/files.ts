// Sheets as files for other tools: SVG and Mermaid.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { element, writeXml } from "../../../core/vxml/xml.ts";
import { ROOT } from "../../root.ts";
import { draw } from "./draw.ts";
import type { Box, Sheet } from "./sheets.ts";

const HEADING_HEIGHT = 48;

/** One sheet below the other, each under its title. */
export async function svgOf(sheets: readonly Sheet[]): Promise<string> {
  const parts = [];
  let [width, height] = [0, 0];
  for (const sheet of sheets) {
    const drawing = await draw(sheet);
    parts.push(
      element("text", { class: "sheet heading", x: 24, y: height + 40 }, [sheet.title]),
      element("g", { transform: `translate(0 ${height + HEADING_HEIGHT})` }, [drawing.shape]),
    );
    width = Math.max(width, drawing.width);
    height += HEADING_HEIGHT + drawing.height;
  }
  const style = readFileSync(join(ROOT, "lib/tools/console/diagram/diagram.css"), "utf8");
  return writeXml(
    element(
      "svg",
      { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` },
      [
        element("style", {}, [style.replace(/\/\*.*?\*\/|\s+/gs, " ")]),
        element("rect", { width, height, fill: "#f6f7fa" }),
        ...parts,
      ],
    ),
  );
}

/** Mermaid reads markup and Markdown even inside quotes, so all but plain characters become entity codes. */
const quoted = (text: string): string =>
  `"${text.replace(/[^\p{L}\p{N} _.,-]|(?<![\p{L}\p{N}])_|(?<=^\d*)[.-]/gu, (sign) => `#${sign.codePointAt(0)};`) || " "}"`;

function mermaidBox(box: Box): string {
  const title = quoted(box.title);
  if (box.kind !== "element") return `([${title}])`;
  if (box.look === "decision") return `{${title}}`;
  return { voice: `(${title})`, subflow: `[[${title}]]` }[box.look as string] ?? `[${title}]`;
}

export const mermaidOf = (sheets: readonly Sheet[]): string =>
  [
    "flowchart TD",
    ...sheets.flatMap(({ title, boxes, arrows }, sheet) => [
      `  subgraph s${sheet}[${quoted(title)}]`,
      ...boxes.map((box, place) => `    s${sheet}n${place}${mermaidBox(box)}`),
      ...arrows.map(({ from, to, exits }) => {
        const label = exits.length > 0 ? `|${quoted(exits.join(", "))}|` : "";
        return `    s${sheet}n${from} -->${label} s${sheet}n${to}`;
      }),
      "  end",
    ]),
  ].join("\n");
