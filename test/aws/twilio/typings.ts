// What the typings of Twilio's SDK allow: the attributes of each element, and the values of those that are listed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { children, parseXml } from "../../../lib/phone/xml.ts";
import { root } from "../../support/cli.ts";

const typings = readFileSync(join(root, "node_modules/twilio/lib/twiml/VoiceResponse.d.ts"), "utf8");

export const valuesOfType = (type) =>
  new RegExp(`type ${type} = (".*");`).exec(typings)?.[1].split(" | ").map(JSON.parse);

/** The type of each attribute, or nothing for an element that the SDK cannot build. */
export function attributesOf(element) {
  const camel = element.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  const name = camel[0].toUpperCase() + camel.slice(1);
  const type = /^[a-z]/.test(element) ? `Ssml${name}` : name;
  if (element !== "Response" && !typings.includes(`class ${type} extends`)) return undefined;
  const [, body = ""] = new RegExp(`interface ${type}Attributes \\{(.*?)\\n    \\}`, "s").exec(typings) ?? [];
  return Object.fromEntries(
    [...body.matchAll(/^ +"?([\w:-]+)"?\?: (.*);/gm)].map(([, key, value]) => [key, value]),
  );
}

function fits(value, type) {
  if (type.endsWith("[]")) return value.split(" ").every((one) => fits(one, type.slice(0, -2)));
  if (type === "number") return /^\d+$/.test(value);
  return type === "string" || (type === "boolean" ? ["true", "false"] : valuesOfType(type)).includes(value);
}

function faultsIn(tag) {
  const types = attributesOf(tag.name);
  if (!types) return [`<${tag.name}>`];
  const wrong = Object.entries(tag.attributes).filter(
    ([name, value]) => !types[name] || !fits(value, types[name]),
  );
  return [
    ...wrong.map(([name, value]) => `<${tag.name} ${name}="${value}">`),
    ...children(tag).flatMap(faultsIn),
  ];
}

export const faultsByTypings = (text) => faultsIn(parseXml(text, "", "Response"));
