import { type Context, computed } from "./context.ts";
import { wrongStep } from "./recognize.ts";
import { recordingBytes } from "./recording.ts";
import { VxmlEvent } from "./signals.ts";
import { milliseconds } from "./step.ts";
import { type Tag, tokens, where } from "./xml.ts";

const MS_PER_SPOKEN_WORD = 500;
const LONGEST_RECORDING_MS = 3_600_000;

/** The value of a form item, and its shadow variables. */
export interface Filling {
  value: unknown;
  shadow?: object;
}

export async function record({ line }: Context, item: Tag): Promise<Filling> {
  const step = await line.listen();
  if (step.kind === "transfer") throw wrongStep(step, item);
  if (step.kind === "silence" || step.kind === "dtmf") throw new VxmlEvent("noinput");
  const spoken = step.kind === "record" ? step.ms : tokens(step.words).length * MS_PER_SPOKEN_WORD;
  const duration = Math.min(spoken, milliseconds(item.attributes.maxtime) || LONGEST_RECORDING_MS);
  const value = { recordedMs: duration };
  return {
    value,
    shadow: { duration, size: recordingBytes(value), termchar: null, maxtime: duration < spoken },
  };
}

export async function transfer(context: Context, item: Tag): Promise<Filling> {
  const { line } = context;
  const { bridge, type = bridge === "true" ? "bridge" : "blind" } = item.attributes;
  line.requireCaller();
  if (!computed(context, item, "dest", "destexpr")) {
    throw new VxmlEvent("error.connection.baddestination", `${where(item)} has no destination`);
  }
  if (type === "blind") throw line.drop("transfer");
  const step = await line.listen();
  if (step.kind !== "transfer") throw wrongStep(step, item);
  if (step.outcome.startsWith("error.")) throw new VxmlEvent(step.outcome);
  if (type === "consultation" && !["busy", "network_busy", "noanswer"].includes(step.outcome)) {
    throw line.drop("transfer");
  }
  return { value: step.outcome, shadow: { duration: 0 } };
}
