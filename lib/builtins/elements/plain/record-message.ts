// In a file of its own, so that only an application that records carries the storage driver.
import { audioOf, type FlowNode, type NodeOptions, type PromptInput, type Text } from "../../../api.ts";
import { record } from "../recording/record.ts";
import { deferringErrors, refuseUnknownOptions, withPlainExits } from "./declared.ts";

interface MessageOptions<Extra extends string> extends Omit<NodeOptions<Extra>, "exits"> {
  /** The longest that a message may be. */
  limit?: `${number}s`;
  /** Where it goes among the recordings. */
  folder?: Text;
  /** The file's name, without its extension. One is made up unless given. */
  name?: Text;
  /** How many silences take the `noAnswer` exit. */
  tries?: number;
}

/** Records the caller. A message that ends with a hang-up is kept too. */
export const recordMessage = <const Extra extends string = never>(
  prompt: PromptInput,
  options: MessageOptions<Extra> = {},
): FlowNode<"done" | "noAnswer" | NoInfer<Extra>> =>
  deferringErrors(() => {
    refuseUnknownOptions(options, ["limit", "folder", "name", "tries"]);
    const settings = {
      initial_audio_group: audioOf(prompt),
      max_record_time: options.limit,
      path: options.folder,
      filename: options.name,
      max_noinput_count: options.tries,
      keep_recording_on_hangup: true,
    };
    return withPlainExits(record(settings, options), { noAnswer: ["max_noinput"] }, {});
  });
