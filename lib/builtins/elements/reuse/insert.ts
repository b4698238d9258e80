// VoiceXML Insert: a hand-written page, run as a subdialog under a root document that the server makes.
import {
  addressOf,
  type ElementCall,
  type FlowNode,
  type NodeOptions,
  type SettingInputs,
  type SettingValues,
  setting,
  voiceElement,
  vxml,
} from "../../../api.ts";
import { sessionText } from "./pairs.ts";

const settings = {
  src: setting.template({ description: "The page's URL" }),
  session_data: setting.text({
    optional: true,
    repeatable: true,
    description: "Given as `audium_session_<name>`",
  }),
  element_data: setting.text({
    optional: true,
    repeatable: true,
    description: "`Element.variable`, given as `audium_<Element>_<variable>`",
  }),
  user_data: setting.boolean({ default: false, description: "Gives the user as `audium_user_<field>`" }),
};

async function rootVariables(call: ElementCall, given: SettingValues<typeof settings>) {
  const { ani, areaCode: areacode, exchange, dnis, uui, iidigits, application, source = "" } = call;
  const user = given.user_data && call.uid !== undefined ? await call.users.get(call.uid) : undefined;
  const under = (prefix: string, values: object): string[][] =>
    Object.entries(values).map(([name, value]) => [`${prefix}_${name}`, String(value)]);
  const pairs = [
    ...under("telephony", { ani, areacode, exchange, dnis, uui, iidigits }),
    ...under("call", { application, source, start: call.startedAt.toISOString() }),
    ...under("user", user ?? {}),
    ["history", call.history.map(({ element, exit }) => `${element}:${exit}`).join("|")],
    ...given.session_data.map((name) => [`session_${name}`, sessionText(call, name)]),
    ...given.element_data.map((path) => {
      const [, element = path, variable = "value"] = /^(.*)\.([^.]*)$/s.exec(path) ?? [];
      return [`${element}_${variable}`, call.elementData(element, variable) ?? ""];
    }),
  ];
  return Object.fromEntries(
    pairs.map(([name = "", value = ""]) => [`audium_${name.replace(/\W/g, "_")}`, value]),
  );
}

/** The page chooses the names that it returns, so they are sent back as one query string. */
const PACK =
  "function packed(o){var s='';for(var k in o)if(o[k]!==undefined)s+='&'+k+'='+encodeURIComponent(o[k]);return s;}";

function store(call: ElementCall, packed = ""): URLSearchParams {
  const returned = new URLSearchParams(packed);
  for (const [variable, value] of returned) {
    const [, kind, name = ""] = /^(element_log|element_nolog|session|custom)_(.+)$/.exec(variable) ?? [];
    if (kind === "session") call.session.set(name, value);
    else if (kind === "custom") call.log(name, value);
    else if (kind) call.setData(name, value, { log: kind === "element_log" });
    else if (variable === "set_uid" && value !== "") call.setUid(Number(value));
  }
  return returned;
}

const insert = voiceElement({
  name: "VoiceXML Insert",
  folder: "Subdialogs",
  description: "Runs a hand-written page, which returns its exit in `audium_exit_state`.",
  settings,
  exits: [] as string[],
  openExits: true,
  /** An event that ended the page. It is thrown again once the page's data is stored. */
  state: null as { event: string; message: string } | null,
  async page({ call, settings: given, state }) {
    if (state) return vxml.dialog(vxml.block(vxml.raise(state.event, vxml.literal(state.message))));
    const filled = [
      vxml.assign("audium_vxmlLog", "audium_vxmlLog+(inserted.audium_vxmlLog||'')"),
      vxml.keep({ returned: "packed(inserted)" }),
      vxml.when("inserted.audium_action=='hangup'", [vxml.raise("connection.disconnect.hangup")]),
      vxml.when("inserted.audium_action=='transfer'", [vxml.raise("connection.disconnect.transfer")]),
      vxml.answer(),
    ];
    return {
      ...vxml.dialog(vxml.subdialog({ name: "inserted", src: addressOf(given.src), filled })),
      scripts: [{ source: PACK }],
      subdialogRoot: await rootVariables(call, given),
    };
  },
  answer({ call, input }) {
    const returned = store(call, input.returned);
    const hotlink = returned.get("audium_hotlink");
    const [event, ...message] = (returned.get("audium_error") ?? "").split(": ");
    if (hotlink) return { again: { event: "audium.hotlink", message: hotlink } };
    if (event) return { again: { event, message: message.join(": ") } };
    return { exit: returned.get("audium_exit_state") ?? "" };
  },
  hangUp: ({ call, input }) => store(call, input.returned),
});

export const voiceXmlInsert = Object.assign(
  <const Exit extends string, const Extra extends string = never>(
    exits: readonly Exit[],
    given: SettingInputs<typeof settings>,
    options?: NodeOptions<Extra>,
  ): FlowNode<NoInfer<Exit | Extra>> => {
    const node = insert(given, options) as FlowNode<Extra>;
    return { ...node, exits: [...exits, ...node.exits] };
  },
  { component: insert.component },
);
