// A Call Studio project whose Java is absent: a start action, a lookup, a decision and an end action.
import { node, start, studio, voice } from "../../cvp/fixtures.ts";

const says = (text) =>
  `<audio><audio_group barge_in="true" count="1" name="initial_audio_group"><audio_item name="a" type="static"><audio_item_config><static default_audio_path="true" uri="">${text}</static></audio_item_config></audio_item></audio_group></audio>`;

const IS_GOLD = `<source type="Decision Editor"><![CDATA[<knowledge_base><rule default_exit_state="no" name="Is gold">
  <exit_state conjugate="and" name="yes"><string operator="equal"><data><session name="tier"/></data>
  <constant_string value="gold"/></string></exit_state></rule></knowledge_base>]]></source>`;

const java = (name) => `<source type="Class">com.shop.${name}</source>`;

const FILES = studio(
  {
    Main: [
      start("Welcome"),
      voice("Welcome", { done: "Look up" }),
      node("Action", "Look up", { done: "Known" }),
      node("Decision", "Known", { no: "Stranger", yes: "Is gold" }),
      node("Decision", "Is gold", { yes: "Gold", no: "Plain" }),
      ...["Gold", "Plain", "Stranger"].map((name) => voice(name, { done: "End" })),
      node("Hang Up", "End"),
    ],
  },
  {
    "Main/elements/Welcome": says("Welcome."),
    "Main/elements/Look up": java("LookUp"),
    "Main/elements/Known": java("Known"),
    "Main/elements/Is gold": IS_GOLD,
    "Main/elements/Gold": says("Gold desk for {Data.Element.Look up.name}."),
    "Main/elements/Plain": says("Please hold."),
    "Main/elements/Stranger": says("Who are you?"),
  },
  `<general_settings><call_start type="Class">com.shop.Start</call_start><call_end type="Class">com.shop.End</call_end></general_settings>`,
);

export const ABSENT = Object.fromEntries(
  Object.entries(FILES).map(([path, text]) => [`Loyal/${path}`, text]),
);
