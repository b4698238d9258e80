import { type Context, computed } from "./context.ts";
import { recognize, wrongStep } from "./recognize.ts";
import { recordingBytes } from "./recording.ts";
import { VxmlEvent } from "./signals.ts";
import { milliseconds } from "./step.ts";
import { children, type Tag, tokens, where } from "./xml.ts";

const MS_PER_SPOKEN_WORD = 500;
const LONGEST_RECORDING_MS = 3_600_000;

/** The value of a form item, and its shadow variables. */
export interface Filling {
  value: unknown;
  shadow?: object;
  /** Thrown once the variable is set, in place of running `<filled>`. */
  event?: VxmlEvent;
}

export async function record({ line }: Context, item: Tag): Promise<Filling> {
  const step = await line.listen();
  if (step.kind === "transfer") throw wrongStep(step, item);
  if (step.kind === "silence" || step.kind === "dtmf") throw new VxmlEvent("noinput");
  const spoken = step.kind === "record" ? step.ms : tokens(step.words).length * MS_PER_SPOKEN_WORD;
  const duration = Math.min(spoken, milliseconds(item.attributes.maxtime) || LONGEST_RECORDING_MS);
  const value = { recordedMs: duration, source: step.kind === "record" ? step.source : undefined };
  const maxtime = duration < spoken;
  const endedBy = step.kind === "record" && !maxtime ? step.endedBy : undefined;
  const byKey = endedBy !== undefined && endedBy !== "hangup" && item.attributes.dtmfterm !== "false";
  return {
    value,
    shadow: { duration, size: recordingBytes(value), termchar: byKey ? endedBy : null, maxtime },
    event: endedBy === "hangup" ? line.drop("hangup") : undefined,
  };
}

/** Input during a bridged call ends it if one of the transfer's own grammars takes it, and else goes unnoticed. */
async function bridgedOutcome(context: Context, item: Tag): Promise<Filling> {
  for (;;) {
    const step = await context.line.listen();
    if (step.kind === "transfer") return { value: step.outcome, shadow: { duration: (step.ms ?? 0) / 1000 } };
    if (children(item, "grammar").length === 0) throw wrongStep(step, item);
    try {
      const { result } = await recognize(context, item, step);
      return { value: "near_end_disconnect", shadow: { duration: 0, ...result } };
    } catch (event) {
      if (!(event instanceof VxmlEvent && ["noinput", "nomatch"].includes(event.name))) throw event;
    }
  }
}

export async function transfer(context: Context, item: Tag): Promise<Filling> {
  const { line } = context;
  const { bridge, type = bridge === "true" ? "bridge" : "blind" } = item.attributes;
  line.requireCaller();
  const destination = computed(context, item, "dest", "destexpr");
  if (!destination)
    throw new VxmlEvent("error.connection.baddestination", `${where(item)} has no destination`);
  if (line.options.canDial?.(destination) === false)
    throw new VxmlEvent(
      "error.connection.baddestination",
      `${where(item)} has a destination that cannot be dialled`,
    );
  line.earpiece.playOut();
  line.dialled.push(destination);
  if (!line.isReplaying) line.options.onDial?.(destination);
  if (type === "blind") throw line.drop("transfer");
  const filling = await bridgedOutcome(context, item);
  const outcome = String(filling.value);
  if (outcome.startsWith("error.")) throw new VxmlEvent(outcome);
  if (
    type === "consultation" &&
    !["busy", "network_busy", "noanswer", "near_end_disconnect"].includes(outcome)
  ) {
    throw line.drop("transfer");
  }
  return filling;
}
