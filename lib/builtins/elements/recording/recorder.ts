// What the two recording elements share: their settings, the form that records, and saving the result.
import { createHash } from "node:crypto";
import {
  type Action,
  type AnswerContext,
  type Dialog,
  type Form,
  type SettingValues,
  setting,
  type VoiceContext,
  vxml,
} from "../../../api.ts";
import { logAudioGroups, retry, withoutCounts } from "../voice/question.ts";
import { eventGroups, limitSettings, listeningSettings } from "../voice/settings.ts";
import { safeName, safePath, storageOf } from "./storage.ts";

const optional = (description: string) => setting.text({ optional: true, description });
const UNUSED = "Accepted, and without effect";

export const recorderSettings = {
  noinput_timeout: listeningSettings.noinput_timeout,
  start_with_beep: setting.boolean({ default: true, description: "Beeps before recording" }),
  terminate_on_dtmf: setting.boolean({ default: true, description: "Any key ends the recording" }),
  keep_recording_on_hangup: setting.boolean({
    default: false,
    description: "Saves what was recorded if the caller hangs up",
  }),
  max_record_time: setting.duration({
    default: "180s",
    description: "The longest recording; cut to what one request can carry",
  }),
  final_silence: setting.duration({ default: "4s", description: "The silence that ends the recording" }),
  filename: optional("Without the extension; a name is made up if there is none"),
  file_type: setting.choice(["wav", "vox", "au", "other"], {
    default: "wav",
    description: "The audio format",
  }),
  mime_type: setting.text({
    when: [{ file_type: "other" }],
    description: "The format to ask the browser for",
  }),
  extension: setting.text({
    optional: true,
    aliases: ["file_extension"],
    description: "The file's extension, if not that of file_type",
  }),
  path: optional(
    "The folder within the recordings' bucket or folder; else ftp_path, or the application's name",
  ),
  ftp_host: optional("Nothing is sent by FTP: the recording is stored as any other, with a warning"),
  ftp_path: optional("Stands in for path when that is empty"),
  ftp_user: optional(UNUSED),
  ftp_password: optional(UNUSED),
  ftp_in_background: setting.boolean({ default: true, description: UNUSED }),
  Secure: setting.boolean({ default: false, aliases: ["secure"], description: UNUSED }),
};

/** The settings that Record_With_Confirm prefixes. */
export const promptSettings = {
  max_noinput_count: limitSettings.max_noinput_count,
  initial_audio_group: setting.audio({ description: "Played before recording" }),
  noinput_audio_group: eventGroups.noinput_audio_group,
};

/** What the browser knows of a recording. */
const SHADOW = {
  duration: "Its length in milliseconds",
  size: "Its size in bytes",
  termchar: "The key that ended it, if one did",
  maxtime: "true if max_record_time ended it",
};

export const RECORDING_DATA = {
  ...SHADOW,
  filename: "The file's name, with its extension",
  filepath: "Where it is: s3://bucket/key, or a path on disk",
  hungUpWhileRecording: "true if a hang-up cut it short; logged only then",
};

type Recorder = typeof recorderSettings;

/** The page's latest recording. It is sent only when it is to be saved. */
export const LATEST_RECORDING = "take";
export const sendRecording: Action = vxml.answer({ recording: LATEST_RECORDING });

const keepShadow = vxml.keep(
  Object.fromEntries(
    Object.keys(SHADOW).map((name) => [name, `recorded$.${name}==null?'':recorded$.${name}`]),
  ),
);

const MEDIA_TYPES = { wav: "audio/x-wav", vox: "audio/basic", au: "audio/basic", other: "" };
/** Lambda takes an event of 6 MB, in which the body is base64. */
const MAX_UPLOAD_BYTES = 4_400_000;
const TELEPHONE_BYTES_PER_SECOND = 8000;

const mediaType = (settings: SettingValues<Recorder>): string =>
  settings.mime_type ?? MEDIA_TYPES[settings.file_type];

/** A recording too large for one request would be lost whole, so the browser is told to stop before that. */
function maxTimeMs({ call, env, settings }: VoiceContext<Recorder>): number {
  const bytes = Number(env.OFFHOOK_MAX_UPLOAD_BYTES) || MAX_UPLOAD_BYTES;
  const fits = Math.floor(bytes / TELEPHONE_BYTES_PER_SECOND) * 1000;
  if (settings.max_record_time > fits) {
    call.warn(`max_record_time is cut to ${vxml.time(fits)}, which is what one request can carry`);
  }
  return Math.min(settings.max_record_time || fits, fits);
}

/** @param recorded what to do once `LATEST_RECORDING` holds a recording. */
export function recordingPage(
  context: VoiceContext<Recorder>,
  { max_noinput_count, initial_audio_group, noinput_audio_group }: SettingValues<typeof promptSettings>,
  recorded: Action,
  ...otherForms: Form[]
): Dialog {
  const { settings, env } = context;
  // Throws if there is no storage, before the caller has spoken.
  storageOf(env);
  const prompts = [initial_audio_group];
  const recorder = vxml.record({
    name: "recorded",
    beep: settings.start_with_beep,
    endOnDtmf: settings.terminate_on_dtmf,
    maxTimeMs: maxTimeMs(context),
    finalSilenceMs: settings.final_silence,
    type: mediaType(settings),
    properties: { timeout: vxml.time(settings.noinput_timeout) },
    prompts: withoutCounts(prompts),
    catches: [vxml.on("noinput", ...retry("noinput", max_noinput_count, noinput_audio_group, prompts))],
    filled: [vxml.assign(LATEST_RECORDING, "recorded"), keepShadow, recorded],
  });
  // This handler runs once and rethrows, so that the server's own handler gets the event and sends the request.
  const keepOnHangUp = {
    events: ["connection.disconnect.hangup", "telephone.disconnect.hangup"],
    cond: "!hung_up",
    actions: [
      vxml.assign("hung_up", "true"),
      vxml.keep({ recording: `typeof recorded=='undefined'?${LATEST_RECORDING}:recorded` }),
      vxml.when("typeof recorded$!='undefined'&&recorded$", [keepShadow]),
      vxml.rethrow,
    ],
  };
  return {
    uploads: true,
    variables: [
      { name: LATEST_RECORDING, expr: "''" },
      { name: "hung_up", expr: "false" },
    ],
    catches: settings.keep_recording_on_hangup ? [keepOnHangUp] : [],
    forms: [
      {
        id: "start",
        variables: [{ name: "noinput_count", expr: "0" }],
        items: [vxml.block(...logAudioGroups(prompts)), recorder],
      },
      ...otherForms,
    ],
  };
}

/** CVP's is `audio` and the time. Digits from the step's key follow, so that calls at the same moment differ. */
function automaticName({ call, key }: AnswerContext<Recorder>): string {
  const digits = createHash("sha256").update(key).digest().readUInt32BE();
  return `audio${call.startedAt.getTime()}${digits}`;
}

export async function saveRecording(context: AnswerContext<Recorder>, hungUp = false): Promise<void> {
  const { call, env, settings, signal, input, uploads } = context;
  const bytes = uploads.recording?.bytes;
  if (!bytes?.length) throw new Error("the browser sent no recording");
  const ofType = settings.file_type === "other" ? "bin" : settings.file_type;
  const extension = (settings.extension ?? ofType).replace(/^\.+/, "") || ofType;
  const filename = safeName(`${settings.filename ?? automaticName(context)}.${extension}`);
  const path = safePath(settings.path ?? settings.ftp_path ?? call.application, filename);
  const filepath = await storageOf(env)(path, { bytes, type: mediaType(settings) }, signal);
  if (settings.ftp_host)
    call.warn(`the recording is not sent to ${settings.ftp_host} by FTP; it is at ${filepath}`);
  for (const name of Object.keys(SHADOW)) call.setData(name, input[name] ?? "");
  call.setData("filename", filename);
  call.setData("filepath", filepath);
  call.setData("hungUpWhileRecording", hungUp, { log: hungUp });
}

export async function saveAfterHangUp(context: AnswerContext<Recorder>): Promise<void> {
  if (context.settings.keep_recording_on_hangup && context.uploads.recording?.bytes.length) {
    await saveRecording(context, true);
  }
}
