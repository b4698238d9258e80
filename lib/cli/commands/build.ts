import { parseArgs } from "node:util";
import { buildProject } from "../../tools/build/project.ts";
import { verifyAppsFolder } from "../apps-folder.ts";
import { print } from "../output.ts";

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      apps: { type: "string", default: "apps" },
      out: { type: "string", default: ".offhook/build" },
      "keep-java": { type: "boolean" },
      twilio: { type: "boolean" },
    },
  });
  const { apps, out, twilio } = values;
  verifyAppsFolder(apps);
  const functions = await buildProject({ apps, out, twilio, keepJava: values["keep-java"] });
  if (!functions) return 1;
  print(`Built ${functions.join(", ")} in ${out}`);
  return 0;
}
