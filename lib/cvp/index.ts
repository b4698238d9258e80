// Reads Call Studio projects and deployed CVP applications into flow graphs.
import { basename, resolve } from "node:path";
import type { Flow } from "../core/flow/graph.ts";
import { messageOf, type Problem } from "../core/flow/problem.ts";
import { readDeployedApplication } from "./deployed/application.ts";
import { Folder } from "./read/folder.ts";
import { reportLeftovers } from "./read/leftovers.ts";
import { Reader } from "./read/reader.ts";
import { SETTINGS_FILES } from "./read/settings.ts";
import { readStudioProject } from "./studio/project.ts";

/** A damaged application is still recognised, so that reading it can report what is missing. */
export function cvpForm(folder: string): "studio" | "deployed" | undefined {
  const files = new Folder(folder);
  const holds = (...paths: string[]) => paths.some((path) => files.find(path) !== undefined);
  if (holds("callflow/.callflow")) return "studio";
  if (holds("data/application/callflow.xml", "data/application/settings.xml")) return "deployed";
  return holds("app.callflow", "callflow/pages") ? "studio" : undefined;
}

export interface CvpApplication {
  /** Undefined if the outline of the application cannot be read. The problems then say why. */
  flow: Flow | undefined;
  problems: Problem[];
  settingsFile?: string;
}

/** Never throws. `shownAs` is what problems call the folder. */
export function readCvpApplication(folder: string, shownAs = folder): CvpApplication {
  const reader = new Reader(folder, shownAs);
  try {
    const form = cvpForm(folder);
    if (!form)
      throw new Error(
        "no CVP application is here: expected callflow/.callflow or data/application/callflow.xml",
      );
    const flow = (form === "studio" ? readStudioProject : readDeployedApplication)(
      reader,
      basename(resolve(folder)),
    );
    if (flow) reportLeftovers(reader, form, flow);
    return { flow, problems: reader.problems, settingsFile: reader.place(SETTINGS_FILES[form]).file };
  } catch (error) {
    reader.place("").unreadable(messageOf(error));
    return { flow: undefined, problems: reader.problems };
  }
}
