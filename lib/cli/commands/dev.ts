import { parseArgs } from "node:util";
import { startDev } from "../../tools/dev/index.ts";
import { applicationUrl } from "../../tools/stack/front-door.ts";
import { DEFAULT_DATA } from "../admin.ts";
import { verifyAppsFolder } from "../apps-folder.ts";
import { print } from "../output.ts";
import { interrupted, portOf } from "../serving.ts";

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      apps: { type: "string", default: "apps" },
      data: { type: "string", default: DEFAULT_DATA },
      port: { type: "string", default: "7000" },
    },
  });
  const port = portOf(values.port);
  verifyAppsFolder(values.apps);
  const stack = await startDev({ appsDir: values.apps, dataDir: values.data, port });
  process.on("unhandledRejection", (error) =>
    console.error(
      "offhook: a promise was rejected and nothing awaited it. On Lambda this stops the instance.",
      error,
    ),
  );
  const served = await stack.host.applications.names();
  const stopped = interrupted();
  print(`Offhook is listening at ${stack.url}, with state and logs in ${values.data}`);
  for (const name of served) print(`  ${applicationUrl(stack, name)}`);
  if (stack.host.env.OFFHOOK_TWILIO_TOKEN)
    print(`Twilio is answered at ${new URL("/twilio", stack.url)}?application=NAME`);
  print(`The console is at ${new URL("/", stack.url)}`);
  await stopped;
  await stack.stop();
  return 0;
}
