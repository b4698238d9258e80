// `conf/global_config.xml`, which names the error class and the loggers of a whole VXML Server.
import { basename, join, resolve } from "node:path";
import type { GlobalConfig } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { classOf, loggerOf } from "../xml/components.ts";
import { compact } from "../xml/place.ts";
import { Reader } from "./reader.ts";
import { readLoggerConfig } from "./settings.ts";

const FILE = "conf/global_config.xml";

/** `conf` stands beside the application, as `common` does, or beside the `applications` folder of a copied server. */
function serverHome(folder: string, shownAs: string): Reader | undefined {
  const ways = basename(resolve(folder, "..")).toLowerCase() === "applications" ? ["..", "../.."] : [".."];
  return ways.map((way) => new Reader(join(folder, way), join(shownAs, way))).find((home) => home.find(FILE));
}

/** The file's other tags configure Cisco's server and are ignored. Faults in the file are only warnings. */
export function readGlobalConfig(
  folder: string,
  shownAs: string,
): { global?: GlobalConfig; problems: Problem[] } {
  const reader = serverHome(folder, shownAs);
  if (!reader) return { problems: [] };
  const file = reader.xml(FILE);
  const loggers = file?.root.tags
    .flatMap((tag) => (tag.name === "logger_instance" ? [tag] : tag.all("logger_instance")))
    .map((tag) => {
      const config = readLoggerConfig(reader, "conf", tag.attribute("configuration"));
      return loggerOf(tag.attribute("name"), tag.attribute("class"), config);
    });
  const problems = reader.problems.map((problem): Problem => ({ ...problem, severity: "warning" }));
  if (!file || !loggers) return { problems };
  const errorClass = file.root.part("error_class").value;
  return {
    global: compact({ file: file.place.file, errorClass: errorClass && classOf(errorClass), loggers }),
    problems,
  };
}
