// From a configuration's text to typed values. The build-time check and the engine share it.
import type { Prompt } from "../../vxml/page.ts";
import type { ElementConfig } from "../graph.ts";
import { asText, type Json } from "../json.ts";
import { mapValues, own } from "../record.ts";
import { DECIMAL } from "../rules.ts";
import { partsOf, type Text } from "../text.ts";
import type { Dependency, Setting, Settings, Template } from "./setting.ts";

export interface Substituter {
  value(text: Text): Json | undefined;
  /** The number, if the text is session data that holds one of Java's. */
  javaNumber?(text: Text): number | undefined;
  /** The named audio group in the call's language, by rising count. */
  prompts(config: ElementConfig, name: string): Prompt[];
}

type Scalar = string | number | boolean;

/** A bare number is seconds. */
export function millisecondsOf(written: string): number | undefined {
  const [, amount, unit] = /^(\d{1,9}(?:\.\d+)?|\.\d+)\s*(ms|s)?$/.exec(written.trim().toLowerCase()) ?? [];
  return amount === undefined ? undefined : Math.round(Number(amount) * (unit === "ms" ? 1 : 1000));
}

function parse({ type, values }: Setting, written: string): Scalar | undefined {
  const trimmed = written.trim();
  const lower = trimmed.toLowerCase();
  switch (type) {
    case "boolean":
      return own({ true: true, false: false }, lower);
    case "integer":
      return /^[+-]?\d{1,15}(?:\.0+)?$/.test(trimmed) ? Number(trimmed) : undefined;
    case "float":
      return DECIMAL.test(trimmed) ? Number(trimmed) : undefined;
    case "duration":
      return millisecondsOf(written);
    case "choice":
      return (
        values?.find((value) => value === trimmed) ?? values?.find((value) => value.toLowerCase() === lower)
      );
    default:
      return type === "text" ? trimmed : written;
  }
}

/** What a setting accepts, in words. */
export function allowedValues({ type, values, min, max }: Setting): string {
  const unit = type === "duration" ? "ms" : "";
  const bounds = [
    min === undefined ? "" : `, at least ${min}${unit}`,
    max === undefined ? "" : `, at most ${max}${unit}`,
  ];
  const kinds = {
    boolean: "true or false",
    integer: "a whole number",
    float: "a number",
    duration: "a time such as 5s or 500ms",
    choice: `one of ${values?.join(", ")}`,
    audio: "audio",
  };
  return (own<string>(kinds, type) ?? "text") + bounds.join("");
}

export function scalarOf(name: string, declared: Setting, written: string): Scalar {
  const value = parse(declared, written);
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = declared;
  if (value !== undefined && (typeof value !== "number" || (value >= min && value <= max))) return value;
  throw new Error(`setting ${name} is ${JSON.stringify(written)}, but must be ${allowedValues(declared)}`);
}

/** A setting's values. Real files leave unused settings blank. */
export const givenValues = (config: ElementConfig, name: string): readonly Text[] =>
  (own(config.settings, name) ?? []).filter((text) => typeof text !== "string" || text.trim() !== "");

/** The name under which this configuration gives a setting or audio group: the declared name, or else an alias. */
export const givenName = (config: ElementConfig, name: string, { aliases }: Setting): string =>
  (aliases &&
    [name, ...aliases].find(
      (one) => givenValues(config, one).length > 0 || config.audio.some((group) => group.name === one),
    )) ??
  name;

export const isRequired = (declared: Setting): boolean =>
  !declared.optional && declared.default === undefined;

export function isActive({ when }: Setting, read: (name: string) => unknown): boolean {
  const holds = (dependency: Dependency): boolean =>
    Object.entries(dependency).every(([name, wanted]) =>
      typeof wanted === "object"
        ? String(read(name)) !== String(wanted.not)
        : String(read(name)) === String(wanted),
    );
  return when === undefined || when.some(holds);
}

export const missingSettingError = (name: string, declared: Setting): Error =>
  new Error(`${declared.type === "audio" ? "audio group" : "setting"} ${name} is required`);

export const noSubstitutionError = (name: string): Error =>
  new Error(`setting ${name} does not allow substitution`);

export const templateOf = (text: Text, substituter: Pick<Substituter, "value" | "javaNumber">): Template =>
  partsOf(text).map((part) => {
    if (typeof part === "string") return part;
    const [value, number] = [substituter.value(part), substituter.javaNumber?.(part)];
    return number === undefined ? { value } : { value, number };
  });

function readAll(
  name: string,
  declared: Setting,
  config: ElementConfig,
  substituter: Substituter,
): unknown[] {
  if (declared.type === "audio") return substituter.prompts(config, givenName(config, name, declared));
  const given = givenValues(config, givenName(config, name, declared));
  if (declared.substitution === false && given.some((text) => typeof text !== "string"))
    throw noSubstitutionError(name);
  const fallback = declared.default === undefined ? [] : [String(declared.default)];
  if (declared.type === "template") {
    return (given.length > 0 ? given : fallback).map((text) => templateOf(text, substituter));
  }
  const written = given.map((text) => asText(substituter.value(text)));
  // Data that is missing leaves required text empty, as on CVP. Any other setting counts as unset.
  const keepsEmpty = isRequired(declared) && declared.type.startsWith("text");
  const present = keepsEmpty ? written : written.filter((text) => text.trim() !== "");
  return (present.length > 0 ? present : fallback).map((text) => scalarOf(name, declared, text));
}

function defineReader(
  values: Record<string, unknown>,
  [name, declared]: [string, Setting],
  config: ElementConfig,
  substituter: Substituter,
): void {
  const get = (): unknown => {
    const active = isActive(declared, (other) => values[other]);
    const all = active ? readAll(name, declared, config, substituter) : [];
    if (active && all.length === 0 && isRequired(declared)) throw missingSettingError(name, declared);
    return declared.repeatable || declared.counted ? all : all[0];
  };
  Object.defineProperty(values, name, { get, enumerable: true, configurable: true });
}

/** An element's settings. Each is substituted and checked as it is read. */
export function readSettings(
  settings: Settings,
  config: ElementConfig,
  substituter: Substituter,
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const setting of Object.entries(settings)) defineReader(values, setting, config, substituter);
  return values;
}

const isPlain = ({ type }: Setting): boolean => type !== "audio" && type !== "template";

/** The plain settings of a configuration that substitutes nothing, which are the same in every call. */
interface Constants {
  settings: Settings;
  values: Record<string, unknown>;
  lists: [string, unknown[]][];
  others: [string, Setting][];
}

const constantsByConfig = new WeakMap<ElementConfig, Constants>();

function fromConstants(
  { values: constants, lists, others }: Constants,
  config: ElementConfig,
  substituter: Substituter,
): Record<string, unknown> {
  const values = { ...constants };
  for (const [name, list] of lists) Object.defineProperty(values, name, { get: () => [...list] });
  for (const setting of others) defineReader(values, setting, config, substituter);
  return values;
}

/** Like `readSettings`, but a wrong plain setting fails at once, before the element has done anything. */
export function verifiedSettings(
  settings: Settings,
  config: ElementConfig,
  substituter: Substituter,
): Record<string, unknown> {
  const known = constantsByConfig.get(config);
  if (known?.settings === settings) return fromConstants(known, config, substituter);
  const read = readSettings(settings, config, substituter);
  const values = mapValues(settings, (declared, name) => (isPlain(declared) ? read[name] : undefined));
  if (Object.values(config.settings).some((texts) => texts.some((text) => typeof text !== "string")))
    return read;
  const constants: Constants = {
    settings,
    values,
    lists: Object.entries(values).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1])),
    others: Object.entries(settings).filter(([, declared]) => !isPlain(declared)),
  };
  constantsByConfig.set(config, constants);
  // The first call gets what later ones will, so that a component behaves alike on a cold instance and a warm one.
  return fromConstants(constants, config, substituter);
}
