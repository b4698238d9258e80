// Session data that Java made. Calls store it, so its shape is a stored format.
import type { Json } from "./json.ts";

/** A Java object other than a string, Boolean or Integer, which are stored as they are. */
export type JavaValue = {
  /** Its classes and contents. Only the Java runtime reads them. */
  readonly "@java": Json;
  /** What TypeScript code sees. */
  readonly json: Json;
  /** What substitution gives: its `toString`, as on CVP. */
  readonly text: string;
};

export const isJavaValue = (stored: Json | undefined): stored is JavaValue =>
  typeof stored === "object" && stored !== null && Object.hasOwn(stored, "@java");

/** A stored value as code sees it. */
export const plainValue = <Stored extends Json | undefined>(stored: Stored): Stored | Json =>
  isJavaValue(stored) ? stored.json : stored;

/** Wraps JSON that looks like a stored Java object, such as a backend's reply, so that it is never taken for one. */
export const storedValue = (value: Json): Json =>
  isJavaValue(value) ? { "@java": null, json: value, text: JSON.stringify(value) } : value;
