// What the tests of voice elements and plugins add to the scenes.

const IMPORTS =
  `core.vfc core.vfc.audio core.vfc.form core.vfc.util server.sayitsmart sayitsmart.plugins server.action.context
  server.voiceElement.audio server.voiceElement.digit server.voiceElement.form server.voiceElement.menu server.voiceElement.util`
    .split(/\s+/)
    .map((name) => `import com.audium.${name}.*;`)
    .join("");

export const withVoiceImports = (classes) => classes.map((body) => `${IMPORTS}\n${body}`);

/** The source of a voice element, whose body has `vxml`, `sent`, `data`, `pref` and `config`. */
export const voiceClass = (name, body, base = "VoiceElementBase") =>
  `public class ${name} extends ${base} {
    public String addXmlBody(VMain vxml, Hashtable sent, VoiceElementData data) throws VException, ElementException {
      VPreference pref = data.getPreference();
      VoiceElementConfig config = data.getVoiceElementConfig();
      ${body} }
    VAudio tts(VPreference pref, String text) { return VAudio.getNew(pref, text, VAudio.TTS_ONLY); }
    void show(VMain vxml, VPreference pref, VFormItemRoot... items) {
      VForm form = VForm.getNew(pref, "start");
      for (VFormItemRoot item : items) form.add(item);
      vxml.add(form);
    } }`;

/** A step that runs a voice element. Its settings are source text. */
export const shows = (name, settings = "{}", exits = ["done"]) => [
  `o.registeredElement("voice", "shop.${name}", ${JSON.stringify(exits)})(${settings})`,
  exits,
];

/** The exits that an element took, from the activity log. */
export const exitsOf = (log, element) =>
  log.flatMap((line) => (line.startsWith(`${element},exit,`) ? [line.split(",")[2]] : []));

/** A `fetch` for a call, and the pages that it was served. */
export function keepingPages() {
  const pages = [];
  const keep = async (...request) => {
    const response = await fetch(...request);
    pages.push(await response.clone().text());
    return response;
  };
  return { pages, fetch: keep };
}
