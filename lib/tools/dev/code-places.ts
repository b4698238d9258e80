// The file and line at which each of an application's own components is written.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { namedUses } from "../../core/flow/check/components.ts";
import type { Component } from "../../core/flow/components/component.ts";
import type { Built } from "../build/application.ts";
import { findJava } from "../java/find.ts";
import { ROOT } from "../root.ts";

type Place = [file: string, line: number];

/** Finds a component's first function in the bundle, and the bundle's map leads from there to the source. */
function typeScriptFinder(codeFile: string): (component: Component) => Place | undefined {
  if (!existsSync(`${codeFile}.map`)) return () => undefined;
  const code = readFileSync(codeFile, "utf8");
  const map = new SourceMap(JSON.parse(readFileSync(`${codeFile}.map`, "utf8")));
  return (component) => {
    const { run, decide, page, configure } = Object(component);
    const text = String(run ?? decide ?? page ?? configure);
    const at = code.indexOf(text);
    // Two functions with the same text cannot be told apart.
    if (at < 0 || at !== code.lastIndexOf(text)) return undefined;
    const lines = code.slice(0, at).split("\n");
    const entry = map.findEntry(lines.length - 1, lines.at(-1)?.length ?? 0);
    if (!("originalSource" in entry)) return undefined;
    const file = resolve(dirname(codeFile), decodeURI(entry.originalSource));
    return file.startsWith(join(ROOT, "lib") + sep) ? undefined : [file, entry.originalLine + 1];
  };
}

function javaFinder(folder: string): (className: string) => Place | undefined {
  const sources = findJava(folder)?.sources ?? [];
  return (className) => {
    const path = `/${className.replace(/\$.*/s, "").replaceAll(".", "/")}.java`;
    const { onDisk } = sources.find((source) => `/${source.path}`.endsWith(path)) ?? {};
    if (onDisk === undefined) return undefined;
    const name = className.split(/[.$]/).at(-1);
    const declares = (line: string): boolean => /^[\w\s@]*\bclass\s+([\w$]+)/.exec(line)?.[1] === name;
    return [
      realpathSync(onDisk),
      Math.max(
        0,
        readFileSync(onDisk, "latin1")
          .split(/\r\n?|\n/)
          .findIndex(declares),
      ) + 1,
    ];
  };
}

/** By the name that the flow uses, each as `file:line` from the application's folder. */
export function codePlaces({ flow, registry }: Built, folder: string, codeFile: string): Map<string, string> {
  const places = new Map<string, string>();
  if (!flow || !registry) return places;
  const [inTypeScript, inJava] = [typeScriptFinder(codeFile), javaFinder(folder)];
  const top = realpathSync(folder);
  for (const { role, source } of new Map(namedUses(flow).map((use) => [use.source, use])).values()) {
    const component = registry.find(role, source);
    const place = (component && inTypeScript(component)) ?? inJava(source);
    if (place) places.set(source, `${relative(top, place[0]).replaceAll(sep, "/")}:${place[1]}`);
  }
  return places;
}
