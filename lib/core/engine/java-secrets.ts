// Masks a Java object so that a Java logger can still rebuild it. Encoder.java writes the form that is read here.
import type { JavaValue } from "../flow/java-value.ts";
import type { Json } from "../flow/json.ts";
import { mapValues } from "../flow/record.ts";

type Node = Readonly<Record<string, Json>>;

const TEXT_CLASS = /^(?:java\.lang\.String(?:Builder|Buffer)|\[C)$/;
const NUMBER = /^-?\d[\d.E+-]*$/;
/** How the output of Java's own serialization begins, in Base64. */
const SERIALIZED = "rO0AB";

const isNode = (value: Json): value is Node =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A map's keys are data in Java, as when it holds accounts by their numbers. */
function withMaskedKeys(json: Json, mask: (text: string) => string): Json {
  if (Array.isArray(json)) return json.map((item) => withMaskedKeys(item, mask));
  if (!isNode(json)) return json;
  return Object.fromEntries(
    Object.entries(json).map(([key, value]) => [mask(key), withMaskedKeys(value, mask)]),
  );
}

/** A number that shows a secret becomes 0, and a serialized object that holds one becomes null. */
export function maskedJavaValue(
  stored: JavaValue,
  mask: <Value extends Json>(value: Value) => Value,
): JavaValue {
  let inBytes = false;
  const maskedLeaf = (node: Node, value: string): Json => {
    const type = String(node.class);
    if (TEXT_CLASS.test(type)) return { ...node, value: mask(value) };
    if (type !== "[B" && !value.startsWith(SERIALIZED))
      return NUMBER.test(value) && mask(value) !== value ? { ...node, value: "0" } : node;
    const text = Buffer.from(value, "base64").toString();
    if (mask(text) === text) return node;
    inBytes = true;
    return type === "[B" ? { ...node, value: Buffer.from(mask(text)).toString("base64") } : null;
  };
  const maskedPart = (part: Json): Json => {
    if (Array.isArray(part)) return part.map(maskedPart);
    if (!isNode(part)) return mask(part);
    const node = mapValues(part, (inner, key) => {
      if (key === "fields") return mapValues(inner as Node, maskedPart);
      return ["items", "inside", "comparator", "option"].includes(key) ? maskedPart(inner) : inner;
    });
    return typeof node.value === "string" ? maskedLeaf(node, node.value) : node;
  };
  const typed = maskedPart(stored["@java"]);
  const text = mask(stored.text);
  // The JSON would list the secret's bytes as numbers.
  return { "@java": typed, json: inBytes ? text : withMaskedKeys(mask(stored.json), mask), text };
}
