// Serves the example through the real voice handler until the test ends this process.
import fortune from "../../apps/fortune/app.ts";
import { createHost, voiceHandler } from "../../lib/aws/index.ts";
import { compileApplication } from "../../lib/core/flow/declare/application.ts";
import { serveHandler } from "../../lib/tools/stack/front-door.ts";

const deployed = { flow: compileApplication("fortune", fortune).flow, code: { app: fortune } };
const { url } = await serveHandler(voiceHandler(createHost({ catalog: { load: async () => deployed } })), 0);
console.log(url);
setTimeout(() => process.exit(1), 30_000);
