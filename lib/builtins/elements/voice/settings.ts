// The settings that input elements share. CVP gives the same setting another prefix from element to element.
import { type Prompt, type Settings, type SettingValues, setting } from "../../../api.ts";

export type Prefixed<Prefix extends string, All extends Settings> = {
  [Name in keyof All & string as `${Prefix}${Name}`]: All[Name];
};

/** @param others prefixes under which a configuration may give the settings too. */
export function prefixed<const Prefix extends string, All extends Settings>(
  prefix: Prefix,
  all: All,
  others: readonly string[] = [],
): Prefixed<Prefix, All> {
  const entries = Object.entries(all).map(([name, one]) => {
    const aliases = others.filter((other) => other !== prefix).map((other) => other + name);
    return [prefix + name, aliases.length > 0 ? { ...one, aliases } : one];
  });
  return Object.fromEntries(entries);
}

/** Reads prefixed settings by their bare names. Audio is still substituted only when it is read. */
export function unprefixed<All extends Settings>(
  prefix: string,
  all: All,
  values: object,
): SettingValues<All> {
  const getters = Object.keys(all).map((name) => [name, { get: () => Reflect.get(values, prefix + name) }]);
  return Object.defineProperties({} as SettingValues<All>, Object.fromEntries(getters));
}

export const inputmode = setting.choice(["voice", "dtmf", "both"], {
  default: "both",
  description: "Whether the caller may speak, press keys, or both",
});

export const listeningSettings = {
  noinput_timeout: setting.duration({ default: "5s", description: "The silence that counts as a noinput" }),
  modal: setting.boolean({ default: false, description: "Switches hotlinks and spoken help off" }),
  secure_logging: setting.boolean({ default: false, description: "Keeps the input out of logs" }),
  dtmf_overlay: setting.boolean({
    default: false,
    description: "Asks Cisco VVB to mix random tones with the caller's keys",
  }),
  dtmf_overlay_interval: setting.duration({ default: "1000ms", description: "The time between those tones" }),
};

export const maxnbest = setting.integer({
  min: 1,
  default: 1,
  description: "How many of the recognizer's hypotheses to keep",
});

export const limitSettings = {
  max_noinput_count: setting.integer({
    min: 0,
    default: 3,
    description: "The noinput that takes the max_noinput exit; 0 is no limit",
  }),
  max_nomatch_count: setting.integer({
    min: 0,
    default: 3,
    description: "The nomatch that takes the max_nomatch exit; 0 is no limit",
  }),
};

export const confidenceLevel = (level: number) =>
  setting.float({
    min: 0,
    max: 1,
    default: level,
    description: "Speech less certain than this is a nomatch",
  });

export const eventGroups = {
  nomatch_audio_group: setting.audio({
    optional: true,
    counted: true,
    description: "Played after input that does not fit, in place of the question",
  }),
  noinput_audio_group: setting.audio({
    optional: true,
    counted: true,
    description: "Played after silence, in place of the question",
  }),
  help_audio_group: setting.audio({
    optional: true,
    counted: true,
    description: "Played when the caller asks for help; without it, help is a nomatch",
  }),
};

export const questionGroups = {
  initial_audio_group: setting.audio({ description: "The question" }),
  ...eventGroups,
};

export const doneGroup = setting.audio({ optional: true, description: "Played on success" });
export const yesGroup = setting.audio({ optional: true, description: "Played after a yes" });

export const replay = setting.boolean({
  default: false,
  description: 'Lets the caller press 3 or say "replay" to hear the question again',
});

export const confirmSettings = {
  ...prefixed("confirm_", { ...limitSettings, confidence_level: confidenceLevel(0.5), ...eventGroups }),
  max_disconfirmed_count: setting.integer({
    min: 0,
    default: 3,
    description: "The no that takes the max_disconfirmed exit; 0 is no limit",
  }),
};

export const MAX_EXITS = ["max_nomatch", "max_noinput"] as const;
export const CONFIRM_EXITS = ["done", ...MAX_EXITS, "max_disconfirmed"] as const;

export const MAX_EXIT_DESCRIPTIONS = {
  max_nomatch: "The caller's input did not fit, as many times as allowed",
  max_noinput: "The caller stayed silent, as many times as allowed",
};

export const CONFIRM_EXIT_DESCRIPTIONS = {
  done: "The caller confirmed",
  ...MAX_EXIT_DESCRIPTIONS,
  max_disconfirmed: "The caller said no, as many times as allowed",
};

/** The exits that cannot be taken because every count that leads to them, under any prefix, is unlimited. */
export function unlimitedExits(settings: object): string[] {
  return [...MAX_EXITS, "max_disconfirmed"].filter((exit) => {
    const counts = Object.keys(settings).filter((name) => name.endsWith(`${exit}_count`));
    return counts.length > 0 && counts.every((name) => Reflect.get(settings, name) === 0);
  });
}

/** The version of a counted audio group for the `count`th time. */
export const versionFor = (count: number, versions: readonly Prompt[]): Prompt | undefined =>
  versions.findLast((prompt) => (prompt.count ?? 1) <= count);
