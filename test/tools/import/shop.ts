// A small Call Studio project of two pages and a subflow, with one Java class.
import { node, start, studio, studioFlow, voice } from "../../cvp/fixtures.ts";

const speech = (words, notes = "") =>
  `<audio><audio_group name="initial_audio_group"><audio_item type="static">
    <audio_item_notes>${notes}</audio_item_notes>
    <audio_item_config><static>${words}</static></audio_item_config>
  </audio_item></audio_group></audio>`;

const settings = (values) =>
  `<settings>${Object.entries(values)
    .map(([name, value]) => `<setting name="${name}">${value}</setting>`)
    .join("")}</settings>`;

const at = (x, y) => `x="${x}" y="${y}" width="100" height="40"`;
const comment = (text, x, y) =>
  node("Comment", "", {}, `id="${x},${y}" ${at(x, y)}`, `<comment>${text}</comment>`);

const ACTIVITY_FILE = `<configuration><format delimiter="|" date_format="standard"/></configuration>`;
const LOGGERS = `<general_settings><loggers>
  <logger name="ActivityLog" class="com.audium.logger.application.activity.ActivityLogger">
    <config_file><![CDATA[${ACTIVITY_FILE}]]></config_file>
  </logger>
  <logger name="CVPSNMPLog" class="com.cisco.cvp.vxml.snmp.CVPSNMPLogger"/>
</loggers></general_settings>`;

export const shop = {
  ...studio(
    {
      "Log in": [
        start("Ask PIN"),
        comment("Everything about */ logging in", 0, 0),
        node(
          "Voice Element",
          "Ask PIN",
          { done: "Look up", max_nomatch: "End", max_noinput: "End" },
          `src="com.audium.server.voiceElement.digit.MBasicDigit" ${at(200, 100)}`,
        ),
        node(
          "Decision Element",
          "Look up",
          { known: "Thank", unknown: "End" },
          `src="com.example.Lookup" ${at(200, 300)}`,
        ),
        comment("Asks the mainframe,\nwhich is slow", 320, 300),
        node("Hang Up", "End"),
      ],
      Café: [node("Subflow Call", "Thank", { next: "End" }, "", '<subflow_call subflow_name="Say thanks"/>')],
    },
    {
      "Log in/elements/Ask PIN":
        settings({ min_digit: 4, max_digit: 4, max_noinput_count: 3, noinput_timeout: 7, modal: "TRUE" }) +
        speech("Your PIN?", "Recorded in March"),
      "Log in/elements/Look up": settings({ retries: 2, host: "mainframe" }),
    },
    LOGGERS,
  ),
  ...studioFlow(
    "subflow/Say thanks",
    {
      p: [
        node("Subflow Start", "In", { next: "Thanks" }),
        voice("Thanks", { done: "Out" }),
        node("Subflow Return", "Out"),
      ],
    },
    {
      "p/elements/In": "",
      "p/elements/Out": "",
      "p/elements/Thanks": speech("Thanks for {Data.Element.Ask PIN.value}."),
    },
  ),
};
