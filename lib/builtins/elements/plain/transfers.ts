import type { FlowNode, NodeOptions, PromptInput, Text } from "../../../api.ts";
import { transfer } from "../voice/transfer.ts";
import { deferringErrors, refuseUnknownOptions, withPlainExits } from "./declared.ts";
import { optionalAudio } from "./question.ts";

interface TransferOptions<Extra extends string> extends Omit<NodeOptions<Extra>, "exits"> {
  /** Played first. */
  prompt?: PromptInput;
  /** Handed to the application at the far end. */
  data?: Text;
}

interface BridgeOptions<Extra extends string> extends TransferOptions<Extra> {
  /** How long to let it ring. 60s unless given. */
  timeout?: `${number}s`;
  /** How long the two may talk. There is no limit unless given. */
  limit?: `${number}s`;
  /** The address of audio to play while it rings. */
  ringing?: Text;
  /** Keys with which the caller ends it and comes back. */
  cancelKey?: string;
}

const transferSettings = (destination: Text, { prompt, data }: TransferOptions<string>) => ({
  transfer_destination: destination,
  initial_audio_group: optionalAudio(prompt),
  aai: data,
});

/** Hands the caller over to a number or a `sip:` address for good, so it has no exits. A failure is an error. */
export const blindTransfer = <const Extra extends string = never>(
  destination: Text,
  options: TransferOptions<Extra> = {},
): FlowNode<NoInfer<Extra>> =>
  deferringErrors(() => {
    refuseUnknownOptions(options, ["prompt", "data"]);
    const node = transfer(transferSettings(destination, options), options);
    return { ...node, exits: node.exits.slice(transfer.component.exits.length) };
  });

/**
 * The node of a bridged transfer. It takes `failed` when no connection was made. Wire `busy` or `unanswered` too,
 * if they should lead elsewhere.
 */
export interface BridgeNode<Extra extends string> extends FlowNode<"done" | "failed" | Extra> {
  readonly optionalExits: readonly ("busy" | "unanswered")[];
}

/** Connects the caller and stays on the line. `done` is taken when the far end has hung up. */
export const bridgedTransfer = <const Extra extends string = never>(
  destination: Text,
  options: BridgeOptions<Extra> = {},
): BridgeNode<NoInfer<Extra>> =>
  deferringErrors(() => {
    refuseUnknownOptions(options, ["prompt", "data", "timeout", "limit", "ringing", "cancelKey"]);
    const settings = {
      ...transferSettings(destination, options),
      bridge: true,
      connect_timeout: options.timeout,
      max_transfer_time: options.limit,
      transfer_audio: options.ringing,
      terminate_on_dtmf: options.cancelKey,
    };
    const node = transfer(settings, options);
    // A handler that is also named `failed` shares that exit's target.
    const failed = ["busy", "noanswer", "phone_error", ...node.exits.filter((exit) => exit === "failed")];
    return withPlainExits(node, { failed }, { unanswered: ["noanswer"] });
  });
