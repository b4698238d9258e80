import type { Json } from "../../../../../api.ts";
import type { Guest } from "./start.ts";

/** Cisco's helpers, the Java classes that scripts commonly use, and Rhino's ways of reaching them. */
export function installJava({ host, extend, classes, lacks }: Guest): void {
  const print = (...values: unknown[]): void => host.print(values.join(" "));
  const parser = (shape: RegExp) => (text: unknown) => {
    if (!shape.test(String(text))) throw new Error(`NumberFormatException: "${text}"`);
    return Number.parseFloat(String(text));
  };
  const whole = (text: unknown, radix = 10): number => {
    const digits = "0123456789abcdefghijklmnopqrstuvwxyz".slice(0, radix);
    parser(new RegExp(`^[+-]?[${digits}]+$`, "i"))(text);
    const value = Number.parseInt(String(text), radix);
    if (!Number.isSafeInteger(value)) throw new RangeError("a whole number over 2^53 would lose digits");
    return value;
  };
  const integer = (text: unknown, radix = 10): number => {
    const value = whole(text, radix);
    if (value !== (value | 0)) throw new Error(`NumberFormatException: "${text}"`);
    return value;
  };
  const decimal = parser(/^\s*[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?|NaN|Infinity)\s*$/);
  const float = (text: unknown): number => Math.fround(decimal(text));
  /** Rhino gives Java every number as a double, which reads 1.0. Other engines give 1, which is what authors mean. */
  const written = (value: unknown): string => {
    const isPlain =
      typeof value !== "number" || (value % 1 !== 0 && Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
    if (!isPlain) host.differs("a number as text, which Java writes as 1.0");
    return String(value);
  };
  /** A class whose instances are JavaScript's own strings or numbers. */
  const boxed = (convert: (value: unknown) => unknown, members: object) => {
    function Boxed(value: unknown = "") {
      return Object(convert(value));
    }
    const asText = (value: unknown, radix?: number) =>
      radix ? Number(value).toString(radix) : String(value);
    return extend(Boxed, { valueOf: convert, toString: asText, ...members });
  };

  /** Java rounds the decimal that a number reads as, so 1.005 gives 1.01, where toFixed gives 1.00. */
  const fixed = (value: number, places: number): string => {
    const [digits, exponent] = Math.abs(value).toExponential().split("e");
    const scaled = Math.round(Number(`${digits}e${Number(exponent) + places}`));
    const size = Number.isSafeInteger(scaled) ? scaled / 10 ** places : Math.abs(value);
    return (value < 0 ? "-" : "") + size.toFixed(places);
  };

  const format = (pattern: string, ...values: unknown[]): string =>
    String(pattern).replace(/%([-0]?)(\d*)(?:\.(\d+))?(.)/g, (all, flag, width, places = 6, kind) => {
      if (kind === "%") return "%";
      if (!"sdf".includes(kind)) lacks(`the format ${all}`);
      const value = values.shift();
      const text =
        kind === "s"
          ? written(value).slice(0, all.includes(".") ? Number(places) : undefined)
          : fixed(Number(value), kind === "d" ? 0 : Number(places));
      if (flag === "0" && text.startsWith("-")) return `-${text.slice(1).padStart(width - 1, "0")}`;
      return flag === "-" ? text.padEnd(width) : text.padStart(width, flag || " ");
    });

  function StringBuilder(start?: unknown) {
    let text = typeof start === "number" ? "" : String(start ?? "");
    const changed = (to: string) => {
      text = to;
      return builder;
    };
    const builder: object = {
      append: (value: unknown) => changed(text + written(value)),
      insert: (at: number, value: unknown) => changed(text.slice(0, at) + written(value) + text.slice(at)),
      reverse: () => changed([...text].reverse().join("")),
      get length() {
        return text.length;
      },
      toString: () => text,
      toJSON: () => text,
    };
    return builder;
  }

  const JSONPathUtil = {
    eval(json: Json, path: string): unknown {
      const found = host.jsonPath(json, path);
      if (typeof found !== "object" || found === null) return found;
      return extend(found, { toString: () => JSON.stringify(found) });
    },
  };
  const XpathUtil = { eval: (xml: string, path: string) => host.xpath(String(xml), path) };

  Object.assign(classes, {
    // Cisco's manual spells each of these in two ways.
    "com.audium.server.cvpUtil.JSONPathUtil": JSONPathUtil,
    "com.audium.server.cvpUtil.JSONpathUtil": JSONPathUtil,
    "com.audium.server.cvpUtil.XpathUtil": XpathUtil,
    "com.audium.server.cvpUtil.XPathUtil": XpathUtil,
    "java.lang.String": boxed(String, { format, valueOf: written }),
    "java.lang.Integer": boxed(integer, { parseInt: integer }),
    "java.lang.Long": boxed(whole, { parseLong: whole }),
    "java.lang.Double": boxed(decimal, { parseDouble: decimal }),
    "java.lang.Float": boxed(float, { parseFloat: float }),
    "java.lang.Math": Math,
    "java.lang.StringBuilder": StringBuilder,
    "java.lang.StringBuffer": StringBuilder,
    "java.lang.System": {
      currentTimeMillis: host.now,
      out: { print, println: print },
      err: { print, println: print },
    },
    "java.util.ArrayList": function ArrayList(items?: unknown) {
      const list = Array.isArray(items) ? [...items] : [];
      return extend(list, { toString: () => `[${list.join(", ")}]` });
    },
    "java.util.UUID": { randomUUID: host.uuid },
    "java.net.URLEncoder": {
      encode: (text: string) =>
        encodeURIComponent(text)
          .replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
          .replace(/%20/g, "+"),
    },
    "java.net.URLDecoder": { decode: (text: string) => decodeURIComponent(String(text).replace(/\+/g, " ")) },
  });

  // A constant that is missing would be undefined, and the script would go on with a wrong result.
  for (const [path, members] of Object.entries(classes)) {
    classes[path] = new Proxy(members, {
      get(target, name) {
        const member = Reflect.get(target, name);
        if (member !== undefined || typeof name !== "string") return member;
        return lacks(`${path}.${name}`);
      },
    });
  }

  /** Any name is a package until it is called, so importing what a script never uses does no harm. */
  const named = (path: string): object =>
    classes[path] ??
    new Proxy(
      function missing() {
        lacks(path);
      },
      { get: (_, name) => (typeof name === "string" ? named(path ? `${path}.${name}` : name) : () => path) },
    );

  // Every class is available under its short name from the start, so the import functions do nothing.
  for (const [path, members] of Object.entries(classes)) {
    const name = path.slice(path.lastIndexOf(".") + 1);
    if (!(name in globalThis)) extend(globalThis, { [name]: members });
  }
  const nothing = (): void => {};
  extend(globalThis, {
    ...Object.fromEntries(["java", "javax", "com", "org"].map((root) => [root, named(root)])),
    Packages: named(""),
    Java: { type: named },
    importPackage: nothing,
    importClass: nothing,
    load(script: string): void {
      if (script !== "nashorn:mozilla_compat.js") throw new Error(`the sandbox cannot load ${script}`);
    },
    print,
    println: print,
  });
}
