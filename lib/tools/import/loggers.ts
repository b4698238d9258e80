// An application's loggers, without Cisco's own and without Studio's default configuration.
import { isDeepStrictEqual } from "node:util";
import { CISCO_CLASS } from "../../core/flow/check/components.ts";
import { DEFAULT_LOGGERS, type LoggerInstance } from "../../core/flow/graph.ts";
import { compact } from "../../cvp/xml/place.ts";
import type { Library } from "./library.ts";
import type { Importing } from "./nodes.ts";
import type { SourceFile } from "./source-file.ts";
import { array, literal, type Member, object, property, quote } from "./syntax.ts";

export const isCiscoLogger = ({ component }: LoggerInstance, { registry }: Library): boolean =>
  !registry.find("logger", component) && CISCO_CLASS.test(component);

export const keptLoggers = (loggers: readonly LoggerInstance[], library: Library): LoggerInstance[] =>
  loggers
    .filter((use) => !isCiscoLogger(use, library))
    .map((use) => {
      const logger = library.registry.find("logger", use.component);
      if (!logger || typeof use.config !== "string") return use;
      return compact({ ...use, config: library.loggerConfig(logger, use.config) });
    });

export function writeLoggers(app: SourceFile, { flow: { loggers }, components, output }: Importing): Member {
  if (isDeepStrictEqual(new Set(loggers), new Set(DEFAULT_LOGGERS))) return undefined;
  // Configuration files are long, and would bury the rest of app.ts.
  const apart = loggers.some(({ config }) => typeof config === "string");
  const file = apart
    ? output.shared("loggers", "The loggers, with the text of their configuration files.")
    : app;
  const uses = loggers.map(({ name, component, config }) =>
    object([
      `name: ${quote(name)}`,
      `logger: ${components.write(file, "logger", component)}`,
      property("config", config !== undefined && literal(config)),
    ]),
  );
  if (!apart) return `loggers: ${array(uses)}`;
  file.statements.push(`export const loggers = ${array(uses)};`);
  return app.use({ name: "loggers", from: file.path });
}
