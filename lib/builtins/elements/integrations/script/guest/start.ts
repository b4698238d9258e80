// The functions in this folder run inside the sandbox. They travel as source text, so each may use only its
// arguments and JavaScript's own globals.
import type { Helpers } from "../helpers.ts";

export interface Guest {
  host: Helpers;
  /** Adds members that `for…in` and JSON do not see. */
  extend<Target extends object>(target: Target, members: object): Target;
  /** Adds methods, each written with its object as its first argument. */
  methods<Self>(prototype: object, members: Record<string, (self: Self, ...args: never[]) => unknown>): void;
  /** Fails, and tells the host even if the script catches the error. */
  lacks(what: string): never;
  /** Java classes by their full names. */
  classes: Record<string, object>;
}

export function startGuest(
  ask: (question: string) => string,
  installers: readonly ((guest: Guest) => void)[],
): (script: string) => string {
  const { parse, stringify } = JSON;
  const host = new Proxy({} as Helpers, {
    get:
      (_, name) =>
      (...args: unknown[]) =>
        parse(ask(stringify([name, ...args]))),
  });
  const extend: Guest["extend"] = (target, members) => {
    for (const [name, value] of Object.entries(members))
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
    return target;
  };
  const methods: Guest["methods"] = (prototype, members) => {
    for (const [name, member] of Object.entries(members)) {
      extend(prototype, {
        [name](this: never, ...args: never[]) {
          return member(this, ...args);
        },
      });
    }
  };
  const lacks = (what: string): never => {
    host.differs(what);
    throw new Error(`${what} is Java that the sandbox does not have`);
  };
  const lineOf = (error: unknown): string => {
    const line = /<input>:(\d+)/.exec((error as Error | undefined)?.stack ?? "")?.[1];
    return line ? ` (line ${line})` : "";
  };
  /** A method or class of Java's that the sandbox lacks shows only as one of these errors. */
  const caught = (error: unknown): void => {
    if (
      error instanceof ReferenceError ||
      (error instanceof TypeError && /not a (?:func|constr)/.test(error.message))
    )
      host.differs(`${error}${lineOf(error)}`);
  };
  const text = (value: unknown): string =>
    typeof value === "object" && value ? stringify(value) : String(value ?? "");
  extend(globalThis, {
    __tags: host.tags(),
    __text: text,
    __caught: caught,
    __literally: (value: unknown) => text(value).replace(/[\\^$.*+?()[\]{}|/-]/g, "\\$&"),
  });
  const guest = { host, extend, methods, lacks, classes: {} };
  for (const install of installers) install(guest);

  return (script) => {
    try {
      // biome-ignore lint/security/noGlobalEval: this is the sandbox's eval, and gives the last statement's value
      const value: unknown = globalThis.eval(script);
      return stringify({
        value: typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
      });
    } catch (error) {
      // With no memory left for an error, QuickJS throws null. In both cases the engine cannot be used again.
      if (error === null || (error as Error | undefined)?.name === "InternalError") throw error;
      return stringify({ thrown: `${error}${lineOf(error)}` });
    }
  };
}
