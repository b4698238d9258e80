// `.settings`. The 3.4.0 generation keeps some tags under other parents.

import { DEFAULT_LOGGERS, DEFAULT_SETTINGS } from "../../core/flow/graph.ts";
import { readEndpoints, readMessage, readRoot, readTimeout, type Setup } from "../read/settings.ts";
import { languageOf } from "../xml/audio.ts";
import { loggerOf } from "../xml/components.ts";
import { unlessEmpty } from "../xml/config.ts";
import { compact, type Place } from "../xml/place.ts";
import { taggedSubstitution } from "../xml/substitution.ts";
import { isTrue, type Tag } from "../xml/xml.ts";

export function readStudioSetup(root: Tag, place: Place): Setup {
  const general = root.part("general_settings");
  const audio = root.part("audio_settings");
  const rootDocument = root.part("root_doc_settings");
  const parents = [general, root.part("endpoint_settings"), rootDocument];
  const anywhere = (name: string) => parents.flatMap((parent) => parent.all(name));
  const value = (name: string) => anywhere(name).find((tag) => tag.value)?.value;

  root.ignore("remote_url_settings");
  general.ignore("deploy_version");
  const users = general.part("user_management");
  users.ignore();
  const level = value("logging_level");
  if (level && level !== "Complete")
    place.unsupported(`the logging level "${level}" is read as "Complete"`, undefined, "warning");
  const loggers = general
    .part("loggers")
    .all("logger")
    .map((tag) => {
      tag.ignore();
      return loggerOf(tag.attribute("name"), tag.attribute("class"), tag.child("config_file")?.text);
    });

  return {
    settings: {
      ...DEFAULT_SETTINGS,
      ...compact({
        maintainer: value("maintainer"),
        language: languageOf(value("language")),
        encoding: value("encoding"),
        voice: value("voice_name"),
        users: users.value,
        audioPath: audio.part("default_audio_path").value,
        initialHoldAudio: audio.part("initial_on_hold").value,
        mainHoldAudio: audio.part("main_on_hold").value,
      }),
      gateway: value("gateway") ?? DEFAULT_SETTINGS.gateway,
      subdialog: isTrue(value("subdialog")),
      timeoutSeconds:
        readTimeout(general.part("session_timeout"), 60, place) ?? DEFAULT_SETTINGS.timeoutSeconds,
      errorAudio: readMessage(audio.part("error_message"), place) ?? DEFAULT_SETTINGS.errorAudio,
      suspendedAudio: readMessage(audio.part("suspended_message"), place) ?? DEFAULT_SETTINGS.suspendedAudio,
      root: readRoot(rootDocument, place),
    },
    loggers: unlessEmpty(loggers) ?? DEFAULT_LOGGERS,
    ...readEndpoints(
      {
        callStart: anywhere("call_start"),
        callEnd: anywhere("call_end"),
        appStart: anywhere("app_start"),
        appEnd: anywhere("app_end"),
      },
      { place, substitute: taggedSubstitution(new Set(), place) },
    ),
  };
}
