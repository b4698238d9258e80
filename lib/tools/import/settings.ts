// An element's settings and audio groups, typed as its metadata declares them.
import type { ElementMetadata } from "../../core/flow/components/component.ts";
import { givenValues, isRequired } from "../../core/flow/components/read-settings.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Setting } from "../../core/flow/components/setting.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import type { Text } from "../../core/flow/text.ts";
import { writeGroups } from "./audio.ts";
import { isDefault, scalar } from "./defaults.ts";
import type { SourceFile } from "./source-file.ts";
import { type Code, literal, type Member, object, oneOrArray, property, quote } from "./syntax.ts";
import { writeText, writeValue } from "./text.ts";

/** Returns undefined if the setting's type cannot hold the value. */
function writeTyped(file: SourceFile, declared: Setting, text: Text): Code | undefined {
  if (declared.type === "audio") return undefined;
  if (typeof text !== "string") {
    // The type of text`…` includes plain strings, which only a text setting takes.
    const fits = "term" in text || ["text", "textField", "template"].includes(declared.type);
    return fits && declared.substitution !== false ? writeText(file, text) : undefined;
  }
  const value = scalar(declared, text);
  if (value === undefined) return undefined;
  if (declared.type !== "duration") return literal(value);
  return quote(Number(value) % 1000 === 0 ? `${Number(value) / 1000}s` : `${value}ms`);
}

function writeDeclared(file: SourceFile, declared: Setting, values: readonly Text[]): Code {
  const typed = values.flatMap((text) => writeTyped(file, declared, text) ?? []);
  if (typed.length === values.length && (values.length === 1 || declared.repeatable))
    return oneOrArray(typed);
  return file.call("asWritten", oneOrArray(values.map((text) => writeText(file, text))));
}

interface Context {
  file: SourceFile;
  registry: Registry;
  /** Absent if the element's settings may have any name. */
  metadata: ElementMetadata | undefined;
  /**
   * The element has a dynamic configuration, whose code sees the base with its defaults and may supply required
   * settings.
   */
  dynamic: boolean;
}

export function writeSettings(
  config: ElementConfig,
  { file, registry, metadata, dynamic }: Context,
): Member[] {
  const all = metadata?.settings ?? {};
  const known: Member[] = [];
  const unknown: Member[] = [];
  const others = !metadata || metadata.otherSettings ? known : unknown;
  for (const [name, written] of Object.entries(config.settings)) {
    const declared = own(all, name);
    const values = givenValues(config, name);
    if (!declared) others.push(property(name, oneOrArray(written.map((text) => writeValue(file, text)))));
    else if (values.length > 0 && (dynamic || !isDefault(declared, values)))
      known.push(property(name, writeDeclared(file, declared, values)));
  }
  const audioNames = new Set(config.audio.map(({ name }) => name));
  // In the order that the element declares them, which puts the question first.
  for (const name of new Set([...Object.keys(all).filter((one) => audioNames.has(one)), ...audioNames])) {
    const groups = config.audio.filter((group) => group.name === name);
    const member = property(name, oneOrArray(writeGroups(file, groups, registry)));
    (own(all, name)?.type === "audio" ? known : others).push(member);
  }
  const missing = Object.entries(all)
    .filter(([, declared]) => !dynamic && isRequired(declared) && !declared.when)
    .filter(([name]) => givenValues(config, name).length === 0 && !audioNames.has(name))
    .map(([name]) => property(name, file.call("asWritten")));
  return [...known, ...missing, unknown.length > 0 && `...${file.call("undeclared", object(unknown))}`];
}
