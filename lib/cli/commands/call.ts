import { parseArgs } from "node:util";
import { describeEnding, describeHeard } from "../../phone/describe.ts";
import { type CallOptions, type CallResult, placeCall } from "../../phone/index.ts";
import { parameterOf, stepOf } from "../caller.ts";
import { print, reserveOutput, UsageError } from "../output.ts";
import { stepsFromStandardInput } from "../typed-steps.ts";

/** The requests are signed with the token that the stack is given. */
async function callAsTwilio(url: string, options: CallOptions): Promise<CallResult> {
  const [token] = process.env.OFFHOOK_TWILIO_TOKEN?.match(/[^\s,]+/) ?? [];
  if (!token)
    throw new UsageError("--gateway twilio with a URL needs the auth token in OFFHOOK_TWILIO_TOKEN");
  const { Account } = await import("../../tools/twilio/account.ts");
  const { placeTwilioCall } = await import("../../tools/twilio/call.ts");
  return placeTwilioCall(url, new Account(token), options);
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ani: { type: "string" },
      dnis: { type: "string" },
      param: { type: "string", multiple: true, default: [] },
      input: { type: "string", multiple: true, default: [] },
      gateway: { type: "string" },
      at: { type: "string" },
      offline: { type: "boolean" },
      "stand-in": { type: "string", multiple: true },
      json: { type: "boolean" },
    },
  });
  const [target, extra] = positionals;
  if (target === undefined || extra !== undefined) throw new UsageError("call needs one folder or URL");
  reserveOutput();
  // With --json nothing is shown during the call, so a person at a terminal could not answer.
  const readsLines = values.input.length === 0 && !(values.json && process.stdin.isTTY);
  const options: CallOptions = {
    ani: values.ani,
    dnis: values.dnis,
    parameters: Object.fromEntries(values.param.map(parameterOf)),
    inputs: readsLines ? stepsFromStandardInput() : values.input.map(stepOf),
    onNote: (note) => console.error(`note: ${note}`),
    onHeard: values.json ? undefined : (heard) => print(describeHeard(heard)),
  };
  const { gateway, at, offline, "stand-in": standIns } = values;
  const isUrl = /^https?:\/\//i.test(target);
  if (isUrl && (at ?? offline ?? standIns) !== undefined)
    throw new UsageError("--at, --offline and --stand-in need a folder, not a URL");
  const isTwilioUrl = gateway === "twilio" && /\/twilio(?:[?#]|$)/.test(target);
  if (isUrl && gateway !== undefined && !isTwilioUrl)
    console.error("note: --gateway is ignored, as a URL's server chooses its own");
  const result: CallResult = isUrl
    ? await (isTwilioUrl ? callAsTwilio : placeCall)(target, options)
    : await (await import("../call-folder.ts")).callFolder(target, options, {
        gateway,
        at,
        offline,
        standIns,
      });
  if (values.json) print(JSON.stringify(result));
  // A folder that was refused has told its errors already.
  else if (isUrl || result.requests > 0) print(`${describeEnding(result)} (requests: ${result.requests})`);
  return result.ended === "error" ? 1 : 0;
}
