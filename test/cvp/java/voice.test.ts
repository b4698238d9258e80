import { describe, expect, test } from "vitest";
import { asks, serveScenes, tells } from "./scenes.ts";
import { exitsOf, keepingPages, shows, voiceClass, withVoiceImports } from "./voice-scenes.ts";

const classes = withVoiceImports([
  voiceClass(
    "Basket",
    `List<String> items = (List<String>) data.getScratchData("items");
    if (items == null) data.setScratchData("items", items = new ArrayList<String>());
    if (sent.get("gaveUp") != null) {
      data.setSessionData("out", items + " " + new TreeMap(sent));
      return "done";
    }
    if (sent.get("item") != null) items.add((String) sent.get("item"));
    VBuiltInField field = VBuiltInField.getNew(pref, "item", VBuiltInField.DTMF, 2);
    data.setSessionData("count", items.size());
    field.setPromptCount(1, config.getAudioGroup("ask", 1).constructAudio(data));
    data.setSessionData("count", "changed later");
    VEvent silence = VEvent.getNew(pref, VEvent.NOINPUT);
    silence.addCount(1, tts(pref, "Still there?"));
    silence.addItem(2, getSubmitVAction(VAction.getNew(pref, VAction.VARIABLE, "gaveUp", "it's \\\\ <so>", true), "gaveUp"));
    field.add(silence);
    VAction filled = VAction.getNew(pref, VAction.ASSIGN, VXML_LOG_VARIABLE_NAME, VXML_LOG_VARIABLE_NAME
      + " + '|||utterance$$$' + item + '^^^' + application.getElapsedTime(" + ELEMENT_START_TIME_MILLISECS + ")", false);
    filled.add(getSubmitURL(), VXML_LOG_VARIABLE_NAME);
    field.add(filled);
    show(vxml, pref, field);
    return null;`,
  ),
  voiceClass(
    "Picks",
    `if (sent.containsKey("via")) { data.setSessionData("out", new TreeMap(sent).toString()); return "done"; }
    VBlock block = VBlock.getNew(pref);
    block.add(tts(pref, "Secret <break time='1s'/> door"));
    block.add(VAction.getNew(pref, VAction.DOCUMENT, getSubmitURL() + "?via=link"));
    VForm other = VForm.getNew(pref, "other");
    other.add(block);
    vxml.add(other);
    VGrammar star = VGrammar.getNew(pref);
    star.setDtmfInline(new String[] {"*"});
    vxml.setLinks(VLink.getNew(pref, VLink.DOCUMENT, "other", star));
    vxml.add("via", "menu", VMain.WITH_QUOTES);
    VMenuField menu = VMenuField.getNew(pref, "pick", VMenuField.DTMF_SPEECH);
    menu.setPromptCount(1, tts(pref, "Tea < coffee?"));
    menu.setChoice(new VoiceInput("1", "tea"), tts(pref, "Tea."), null);
    menu.setChoice(new VoiceInput("2", "coffee"), tts(pref, "Coffee."), null);
    VIfGroup strong = VIfGroup.getNew(pref);
    strong.add(new IfCondition("pick", IfCondition.VALUE, IfCondition.EQUALS, "2", true), tts(pref, "Strong."), null);
    strong.add(tts(pref, "Mild."), null);
    menu.add(strong);
    menu.add(getSubmitVAction("via", pref));
    show(vxml, pref, menu);
    return null;`,
  ),
  voiceClass(
    "Memo",
    `String memo = (String) sent.get("memo");
    if (memo != null) { data.setSessionData("out", memo.substring(0, 4) + " " + memo.length() + " " + (int) memo.charAt(4)); return "done"; }
    VRecord record = VRecord.getNew(pref, "memo", 20, VRecord.WAV, true, true);
    record.add(getSubmitVAction(null, pref));
    show(vxml, pref, record);
    return null;`,
  ),
  voiceClass(
    "Returns",
    `VBlock block = VBlock.getNew(pref);
    block.add(VAction.getNew(pref, VAction.VARIABLE, "result", "fine", true));
    block.add(VAction.getNew(pref, VAction.RETURN, "result"));
    show(vxml, pref, block);
    data.invalidateSession(false);
    return null;`,
  ),
  voiceClass(
    "Throws",
    `VBlock block = VBlock.getNew(pref);
    block.add(VAction.getNew(pref, VAction.THROW, "shop.closing"));
    show(vxml, pref, block);
    return "done";`,
  ),
  voiceClass(
    "Asks",
    `if (!sent.isEmpty()) { data.setSessionData("out", new TreeMap(sent).toString()); return "done"; }
    VoiceElementUtil.declareCollectionNomatchNoInputVariables(vxml);
    VBuiltInField field = VBuiltInField.getNew(pref, VBuiltInField.GRAMMAR, "size", VBuiltInField.DTMF_SPEECH);
    VGrammar words = VGrammar.getNew(pref), keys = VGrammar.getNew(pref);
    words.setSpeechInline(new String[] {"very big"}, new String[] {"size"}, new String[] {"L"});
    keys.setDtmfInline(new String[] {"1"}, new String[] {"size"}, new String[] {"S"});
    field.setGrammar(words);
    field.setGrammar(keys);
    field.add(new NoMatchPromptWithCounters(data, "nomatch_audio_group", "max_nomatch_count", getSubmitURL(), 3).getEvent());
    VAction filled = VAction.getNew(pref, VAction.VARIABLE, "completeNBestStr", "", true);
    filled.add(VAction.SCRIPT, MiscVoiceElementUtil.getFormScript(pref.getBrowserType()));
    field.add(getSubmitVAction(filled, "completeNBestStr"));
    show(vxml, pref, field);
    return null;`,
  ),
  voiceClass("Unknown", `VAction.getNew(pref, 13, "x"); return "done";`),
  voiceClass(
    "Pin",
    `config.setSettingValue("max_digit", "4");
    config.getAudioGroup("initial_audio_group", 1).addAudioItem(config.new StaticAudio("Four digits.", null));
    String exit = super.addXmlBody(vxml, sent, data);
    if (exit == null) vxml.getProperties().add(VProperty.NOINPUT_TIMEOUT, "17");
    else data.setSessionData("out", exit + " " + sent.get("digit_capture_fld") + " " + data.getElementData(data.getCurrentElement(), "value"));
    return exit;`,
    "MBasicDigit",
  ),
  voiceClass(
    "EvenOnly",
    `String keys = (String) sent.get("digit_capture_fld");
    if (keys == null || keys.equals("undefined") || Integer.parseInt(keys) % 2 == 0) return super.addXmlBody(vxml, sent, data);
    VBuiltInField field = VBuiltInField.getNew(pref, "digit_capture_fld", VBuiltInField.DTMF, 1, 2);
    field.setPromptCount(1, tts(pref, "Even, please."));
    field.add(new NoInputPrompt(data, "digits_noinput_audio_group", "digits_max_noinput_count", getSubmitURL(), 2).getEvent());
    field.add(getSubmitVAction(null, pref));
    show(vxml, pref, VoiceElementUtil.getInitialAudioGroupLogBlock(pref, null, "again", "digit_capture_fld"), field);
    return null;`,
    "MBasicDigitWithConfirm",
  ),
  voiceClass(
    "Chosen",
    `String exit = super.addXmlBody(vxml, sent, data);
    data.setSessionData("out", getElementName() + " " + sent.get("choice_fld") + " " + getExitStates().length);
    return exit;`,
    "MFoundation2OptionMenu",
  ),
  voiceClass(
    "Stamped",
    `String exit = super.addXmlBody(vxml, sent, data);
    data.setSessionData("out", exit);
    return exit;`,
    "MAudio",
  ),
  voiceClass(
    "TwoParts",
    `if (data.getScratchData("number") == null) {
      String exit = new MBasicDigit().createSubVoiceElement(this, vxml, sent, data).getExitState();
      if (!"done".equals(exit)) return exit;
      data.setScratchData("number", data.getElementData(data.getCurrentElement(), "value"));
      config.renameAudioGroup("sure", "initial_audio_group");
    }
    VoiceElementResult result = new MYesNoMenu().createSubVoiceElement(this, vxml, sent, data);
    data.setSessionData("out", data.getScratchData("number") + " " + result.getExitState() + " " + result.hasVxmlResponse()
      + " " + config.containsAudioGroup("sure"));
    return result.getExitState() == null ? null : "done";`,
  ),
  `public class Moves extends ApplicationModifier {
    public void doAction(String name, ActionElementData data) {
      data.getActionElementConfig().setSettingValue("default_audio_path", "/fr/{Data.Session.scene}");
      data.getActionElementConfig().setSettingValue("remove_session_data", "scene");
      super.doAction(name, data);
      data.setSessionData("out", data.getDefaultAudioPath() + " " + data.getSessionData("scene"));
    } }`,
  `public class Greets implements VoiceElementInterface {
    public VoiceElementConfig getConfig(String name, ElementAPI api, VoiceElementConfig base) {
      VoiceElementConfig.AudioGroup group = base.getAudioGroup("initial_audio_group", 1);
      api.setSessionData("out", ((VoiceElementConfig.StaticAudio) group.getAudioItem(1)).getTranscript());
      api.setSessionData("who", "<break/>");
      group.removeAudioItem(0);
      group.insertAudioItem(0, base.new StaticAudio("Hello <emphasis>{Data.Session.who}</emphasis>,", null));
      VoiceElementConfig.SayItSmart time = base.new SayItSmart("com.audium.sayitsmart.plugins.AudiumSayItSmartTime", "time_hhmm", "time", "1730", false);
      time.setAudioPath("/clock");
      time.setAudioType(".wav");
      time.setUseRecordedAudio(true);
      group.addAudioItem(time);
      return base;
    } }`,
  `public class Closing implements HoteventInterface {
    public void addEventBody(VPreference pref, VEvent event) throws VException {
      event.addCount(1, VAudio.getNew(pref, "We are closing.", VAudio.TTS_ONLY));
    } }`,
]);

const ending = withVoiceImports([
  `public class End implements EndCallInterface {
    public void onEndCall(CallEndAPI api) { Pages.last(api); } }`,
  `public class Pages {
    static void last(CallEndAPI api) {
      VPreference pref = api.getPreference();
      VBlock block = VBlock.getNew(pref);
      block.add(VAction.getNew(pref, "bye", null, api.getHowCallEnded(), false));
      VForm form = VForm.getNew(pref, "start");
      form.add(block);
      VMain page = VMain.getNew(pref);
      page.add(form);
      api.setCustomVxmlResponse(page);
    } }`,
]);

const LIMITS = ["max_nomatch", "max_noinput"];
const scenes = {
  basket: [shows("Basket", `{ ask: o.say("Item ", o.term.session("count"), "?") }`), tells("out")],
  picks: [shows("Picks"), tells("out")],
  size: [shows("Asks", `{ max_nomatch_count: 2, nomatch_audio_group: o.say("Pardon?") }`), tells("out")],
  memo: [shows("Memo"), tells("out")],
  returns: [shows("Returns")],
  closing: [shows("Throws")],
  unknown: [shows("Unknown")],
  pin: [
    shows(
      "Pin",
      `{ min_digit: 1, max_digit: 1, secure_logging: o.term.session("secure"), initial_audio_group: o.say("PIN?"), done_audio_group: o.say("Thanks.") }`,
      ["done", ...LIMITS],
    ),
    tells("out"),
  ],
  even: [
    shows(
      "EvenOnly",
      `{ min_digit: 1, max_digit: 2, digits_initial_audio_group: o.say("Number?"),
        confirm_initial_audio_group: o.say(o.term.element("even0", "value"), "?") }`,
      ["done", "max_disconfirmed", ...LIMITS],
    ),
  ],
  chosen: [
    shows(
      "Chosen",
      `{ option1_dtmf: "1", option1_value: "red", option2_dtmf: "2", option2_value: "blue", initial_audio_group: o.say("Colour?") }`,
      ["option1", "option2", ...LIMITS],
    ),
    tells("out"),
  ],
  stamped: [shows("Stamped", `{ initial_audio_group: o.say("Welcome.") }`), tells("out")],
  parts: [
    shows(
      "TwoParts",
      `{ min_digit: 2, max_digit: 2, initial_audio_group: o.say("Number?"), sure: o.say("Sure?") }`,
    ),
    tells("out"),
  ],
  moves: [
    ['o.registeredElement("action", "shop.Moves", ["done"])({})', ["done"]],
    ['o.play(o.file("hello.wav"))', ["done"]],
    tells("out"),
  ],
  greets: [
    [
      `o.audio.dynamic({ initial_audio_group: [o.say("Gone"), o.say("A & B", o.ssml("break", { time: "1s" }))] },
        { configure: o.registered("config", "shop.Greets") })`,
      ["done"],
    ],
    tells("out"),
  ],
};
const wireOptions = `{ hotevents: { closing: { on: o.registered("hotevent", "shop.Closing"), events: ["shop.closing"], to: "stamped0" } } }`;

const { call, onNewJvms } = await serveScenes({
  source: { classes, scenes, wireOptions },
  jar: { classes, scenes, wireOptions, asJar: true },
  ending: {
    classes: ending,
    scenes: { ask: [asks()] },
    options: `{ onCallEnd: o.registered("callEnd", "shop.End") }`,
  },
});

describe.each(["source", "jar"])("Java voice elements loaded from %s", (application) => {
  const dial = async (scene, steps = [], options = {}) => {
    const result = await call(scene, steps, { application, ...options });
    expect(result.errors).toEqual([]);
    return result;
  };

  test("scratch data lasts from page to page, and each submit brings only its own parameters", async () => {
    const { said, log } = await dial("basket", ["dtmf:12", "dtmf:34", "silence", "silence"]);
    expect(said).toEqual([
      "Item 0?",
      "Item 1?",
      "Item 2?",
      "Still there?",
      "Item 2?",
      "[12, 34] {gaveUp=it's \\ <so>, item=undefined}",
    ]);
    expect(log).toContain("basket0,interaction,utterance,34");
  });

  test("a menu runs its choice and its conditions, from the form named start", async () => {
    const { said } = await dial("picks", ["say:coffee"]);
    expect(said).toEqual(["Tea < coffee?", "Coffee.", "Strong.", "{pick=2, via=menu}"]);
    expect((await dial("picks", ["dtmf:1"])).said).toContain("Mild.");
  });

  test("a link leads to another form, whose SSML is markup and whose address carries a parameter", async () => {
    const { said } = await dial("picks", ["dtmf:*"]);
    expect(said.join(" ")).toBe("Tea < coffee? Secret door {via=link}");
  });

  test("a class can write a Form's page from the same pieces as Cisco's", async () => {
    const outcome = async (...steps) => (await dial("size", steps)).said;
    expect((await outcome("say:very big")).at(-1)).toMatch(
      /^{completeNBestStr=[\d.]+\^{3}very big\^{3}voice\^{3}L, size=L}$/,
    );
    expect((await outcome("dtmf:1")).at(-1)).toContain("size=S");
    expect(await outcome("dtmf:9", "dtmf:9")).toEqual([
      "Pardon?",
      "Pardon?",
      "{maxNoMatch=yes, noinput_count=0, nomatch_count=2, size=undefined}",
    ]);
  });

  test("a recording arrives as one character for each byte", async () => {
    const [head, length, lowByte] = (await dial("memo", ["record:1s"])).said.at(-1).split(" ");
    expect(head).toBe("RIFF");
    expect(Number(length)).toBeGreaterThan(8000);
    expect(Number(lowByte)).toBe((length - 8) % 256);
  });

  test("a class that ends the session still has its page sent", async () => {
    const { pages, fetch } = keepingPages();
    const { log } = await dial("returns", [], { fetch });
    expect(pages[0]).toContain('<return namelist="result"/>');
    expect(log).toContain(",end,result,invalidated");
  });

  test("a hotevent plays its audio and leads on", async () => {
    expect((await dial("closing")).said).toEqual(["We are closing.", "Welcome.", "done"]);
  });

  test("a constant that Offhook does not know is an error that names the method", async () => {
    const { errors } = await call("unknown", [], { application });
    expect(errors[0].message).toContain("VAction.add(int, String) was given 13");
  });

  test("a subclass of Digits changes its configuration and its page, and learns its exit", async () => {
    const { pages, fetch } = keepingPages();
    const { said } = await dial("pin", ["dtmf:4711"], { fetch });
    expect(said.join(" ")).toBe("PIN? Four digits. Thanks. done 4711 4711");
    expect(pages[0].match(/name="timeout" value="\w+"/g)).toEqual(['name="timeout" value="17s"']);
    expect(exitsOf((await dial("pin", ["silence", "silence", "silence"])).log, "pin0")).toEqual([
      "max_noinput",
    ]);
  });

  test("a subclass may refuse an answer, ask on a page of its own, and hand the next one back", async () => {
    const { said, log } = await dial("even", ["dtmf:13", "dtmf:14", "dtmf:2", "dtmf:16", "dtmf:1"]);
    expect(said).toEqual(["Number?", "Even, please.", "14?", "Number?", "16?"]);
    expect(log).toContain("even0,interaction,audio_group,again");
    expect(exitsOf(log, "even0")).toEqual(["done"]);
    expect(exitsOf((await dial("even", ["dtmf:13", "silence", "silence"])).log, "even0")).toEqual([
      "max_noinput",
    ]);
  });

  test("a subclass of a menu reads the option's value, and what the menu declares", async () => {
    const { said, log } = await dial("chosen", ["dtmf:2"]);
    expect(said.at(-1)).toBe("2_Option_Menu blue 4");
    expect(exitsOf(log, "chosen0")).toEqual(["option2"]);
  });

  test("a subclass of Audio is done at once, and costs no request", async () => {
    const { pages, fetch } = keepingPages();
    expect((await dial("stamped", [], { fetch })).said).toEqual(["Welcome.", "done"]);
    expect(pages).toHaveLength(1);
  });

  test("sub-elements share a configuration, whose changes last for the visit", async () => {
    expect((await dial("parts", ["dtmf:42", "dtmf:2"])).said).toEqual([
      "Number?",
      "Sure?",
      "42 no false false",
    ]);
  });

  test("a subclass of Application Modifier changes the call, and sees the change", async () => {
    const { said } = await dial("moves");
    expect(said[0]).toMatch(/\/fr\/moves\/hello\.wav$/);
    expect(said[1]).toBe("/fr/moves null");
  });

  test("a dynamic configuration edits audio, and substituted data never becomes markup", async () => {
    const { said } = await dial("greets");
    expect(said.map((text) => text.replace(/^http:\/\/[^/]+/, "")).join(" ")).toBe(
      'Hello <break/>, A & B /clock/5.wav /clock/30.wav /clock/pm.wav A &amp; B<break time="1s"/>',
    );
  });
});

test("a voice element with sub-elements survives a new JVM for every request", async () => {
  const { said } = await call("parts", ["dtmf:42", "dtmf:1"], { fetch: onNewJvms });
  expect(said.at(-1)).toBe("42 yes false false");
});

test("a secure subclass keeps its caller's keys out of the log", async () => {
  const { said, log } = await call("pin&secure=true", ["dtmf:4711"]);
  expect(said.at(-1)).toBe("done 4711 4711");
  expect(log.join("\n")).not.toContain("4711");
});

test("a call end class sends a final page, from a helper too", async () => {
  const { pages, fetch } = keepingPages();
  await call("ask", ["hangup"], { application: "ending", fetch });
  expect(pages.at(-1)).toContain('<log label="bye" expr="&quot;hangup&quot;"/>');
});
