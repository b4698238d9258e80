// What passes between the engine and the roles of voice elements and hotevents in `jvm/`.
import type { AudioGroup } from "../../../core/flow/audio.ts";
import type { ElementConfig } from "../../../core/flow/graph.ts";
import type { Json } from "../../../core/flow/json.ts";
import type { Dialog, Prompt } from "../../../core/vxml/page.ts";

/** What one of Cisco's elements made of the caller's answer. */
export interface BuiltInResult {
  className: string;
  /** Absent if it has another page. */
  exit?: string;
  /** How often the caller has refused to confirm. */
  refusals?: number;
}

export interface VoiceInput {
  scratch: Readonly<Record<string, Json>>;
  parameters: Readonly<Record<string, string>>;
  /** In base64. */
  uploads: Readonly<Record<string, string>>;
  answered?: BuiltInResult;
}

/** One call of `addXmlBody` on one of Cisco's elements. */
export interface BuiltInPart {
  className: string;
  /** It was told the `BuiltInResult`. */
  answered: boolean;
  /** The configuration for its next page, if it has one. */
  config?: ElementConfig;
}

/** Stands in a Java dialog for a prompt that `constructAudio` made. */
export interface ConfiguredPrompt extends Omit<Prompt, "sounds"> {
  configured: AudioGroup;
  /** The value of each tag in the group. */
  values: Readonly<Record<string, string>>;
}

export interface VoiceResult {
  exit?: string;
  dialog: Dialog;
  builtIns: readonly BuiltInPart[];
  /** Present if the class changed it. */
  config?: ElementConfig;
  scratch: VoiceInput["scratch"];
}
