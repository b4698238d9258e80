// `settings.xml`, and the logger configurations beside it.

import { DEFAULT_LOGGERS, DEFAULT_SETTINGS } from "../../core/flow/graph.ts";
import type { Reader } from "../read/reader.ts";
import {
  readEndpoints,
  readLoggerConfig,
  readMessage,
  readRoot,
  readTimeout,
  type Setup,
} from "../read/settings.ts";
import { languageOf } from "../xml/audio.ts";
import { loggerOf } from "../xml/components.ts";
import { unlessEmpty } from "../xml/config.ts";
import { compact, type Place } from "../xml/place.ts";
import { indexedSubstitution } from "../xml/substitution.ts";
import type { Tag } from "../xml/xml.ts";

export function readDeployedSetup(reader: Reader, root: Tag, place: Place): Setup {
  const audio = root.part("audio");
  const endpoints = root.part("endpoints");
  root.ignore("remote_url");
  const users = root.part("user_management");
  users.ignore();
  const loggers = root
    .part("loggers")
    .all("logger_instance")
    .map((tag) => {
      tag.ignore();
      return loggerOf(
        tag.attribute("name"),
        tag.attribute("class"),
        readLoggerConfig(reader, "data/application", tag.attribute("configuration")),
      );
    });

  return {
    settings: {
      ...DEFAULT_SETTINGS,
      ...compact({
        maintainer: root.part("maintainer").value,
        language: languageOf(root.part("language").value),
        encoding: root.part("encoding").value,
        voice: root.part("voice_name").value,
        users: users.part("database").attribute("jndi_name"),
        audioPath: audio.part("default_path").value,
        initialHoldAudio: audio.part("initial_on_hold").attribute("src"),
        mainHoldAudio: audio.part("main_on_hold").attribute("src"),
      }),
      gateway: root.part("voice_browser").value ?? DEFAULT_SETTINGS.gateway,
      subdialog: root.isSet("subdialog") ?? false,
      timeoutSeconds: readTimeout(root.part("session_timeout"), 1, place) ?? DEFAULT_SETTINGS.timeoutSeconds,
      errorAudio: readMessage(audio.part("error"), place) ?? DEFAULT_SETTINGS.errorAudio,
      suspendedAudio: readMessage(audio.part("suspended"), place) ?? DEFAULT_SETTINGS.suspendedAudio,
      root: readRoot(root.part("root_doc"), place),
    },
    loggers: unlessEmpty(loggers) ?? DEFAULT_LOGGERS,
    ...readEndpoints(
      {
        callStart: endpoints.all("on_start_call"),
        callEnd: endpoints.all("on_end_call"),
        appStart: endpoints.all("on_start_app"),
        appEnd: endpoints.all("on_end_app"),
      },
      { place, substitute: indexedSubstitution(endpoints, place) },
    ),
  };
}
