/** Any value that JSON can hold. Session, local, application and global data have this type. */
export type Json =
  string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

const MAX_DEPTH = 100;

function fault(value: unknown, path: string, parents: readonly unknown[]): string | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${path} is ${value}`;
  if (typeof value !== "object")
    return `${path} is ${value === undefined ? "undefined" : `a ${typeof value}`}`;
  if (parents.includes(value)) return `${path} contains itself`;
  if (parents.length >= MAX_DEPTH) return `it is nested more than ${MAX_DEPTH} deep`;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!Array.isArray(value) && prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    return `${path} is a ${value.constructor.name}`;
  }
  const entries = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value).filter(([, item]) => item !== undefined);
  const inside = [...parents, value];
  for (const [key, item] of entries) {
    const found = fault(item, `${path}.${key}`, inside);
    if (found) return found;
  }
  return undefined;
}

/** Returns a copy that the store will give back unchanged. Throws if JSON cannot hold the value. */
export function storable<Value>(what: string, value: Value): Value {
  const found = fault(value, "the value", []);
  if (found) throw new TypeError(`${what} cannot be stored as JSON: ${found}`);
  return typeof value === "object" ? JSON.parse(JSON.stringify(value)) : value;
}

/** Turns a value into the text that substitution shows. A missing value becomes empty text. */
export const asText = (value: Json | undefined): string =>
  value === undefined || value === null
    ? ""
    : typeof value === "object"
      ? JSON.stringify(value)
      : String(value);
