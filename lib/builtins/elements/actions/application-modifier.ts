import { actionElement, setting, vxml } from "../../../api.ts";

const change = (label: string, description: string) => setting.text({ optional: true, label, description });

/** People type Java's `es_MX` too. */
const tagOf = (language: string): string => language.replaceAll("_", "-");

export const applicationModifier = actionElement({
  name: "Application_Modifier",
  label: "Application Modifier",
  folder: "Context",
  javaClass: "com.audium.server.action.context.ApplicationModifier",
  description:
    "Changes the application's settings for the rest of this call, and removes session data. A blank setting changes nothing.",
  settings: {
    maintainer: change("Maintainer", "The email address that pages name as their maintainer"),
    language: change("Language", "The language of later pages and prompts, such as es-MX"),
    encoding: change("Encoding", "The encoding of later pages"),
    voice_name: change("Voice Name", "The speech synthesiser's voice"),
    default_audio_path: change("Default Audio Path", "What is put before the names of audio files"),
    remove_session_data: setting.text({
      optional: true,
      repeatable: true,
      label: "Session Data to Remove",
      description: "The name of a session variable to delete",
    }),
  },
  validate({ language, encoding }) {
    if (language && !vxml.isValid("language", tagOf(language)))
      return `setting language is ${JSON.stringify(language)}, but must be a tag such as es-MX`;
    if (encoding && !vxml.isValid("encoding", encoding))
      return `setting encoding is ${JSON.stringify(encoding)}, but must be UTF-8, US-ASCII, ISO-8859-n or windows-125n`;
    return undefined;
  },
  run({ call, settings }) {
    const { maintainer, language, encoding, voice_name: voice, default_audio_path: audioPath } = settings;
    const changes = Object.entries({
      maintainer,
      language: language && tagOf(language),
      encoding,
      voice,
      audioPath,
    });
    call.change(Object.fromEntries(changes.filter(([, value]) => value !== undefined)));
    for (const name of settings.remove_session_data) call.session.delete(name);
  },
});
