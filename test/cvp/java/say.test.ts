import { describe, expect, test } from "vitest";
import { actionClass, runs, serveScenes } from "./scenes.ts";
import { keepingPages, shows, voiceClass, withVoiceImports } from "./voice-scenes.ts";

/** The source of a plugin with one input format, whose body has `data`, `fileset` and `content`. */
const pluginClass = (name, [type, input, output, fileset], body) =>
  `public class ${name} extends SayItSmartBase implements SayItSmartPlugin {
    public SayItSmartDisplay getDisplayInformation() { return new SayItSmartDisplay("${type}", "${name}", ""); }
    public SayItSmartDependency getFormatDependencies() { return new SayItSmartDependency("${input}", "${output}"); }
    public SayItSmartDependency getFilesetDependencies() { return new SayItSmartDependency("${output}", "${fileset}"); }
    public SayItSmartContent convertToFiles(Object data, String input, String output, String fileset) throws SayItSmartException {
      validateArguments(data, input, output, fileset);
      SayItSmartContent content = new SayItSmartContent();
      ${body}
      return content;
    } }`;

const classes = withVoiceImports([
  pluginClass(
    "Code",
    ["code", "dashed", "pairs", "standard"],
    `String digits = SayItSmartUtil.extractFormattedData(null, new String[] {"dd-dd", "dddd"}, data.toString());
    if (digits == null) throw new SayItSmartException(createError("The code must look like", new String[] {"dd-dd"}, null));
    content.add("code", "code", false);
    content.add(SayItSmartUtil.convertToDigits(digits, new HashMap(Collections.singletonMap(1, 300))));`,
  ),
  pluginClass(
    "Days",
    ["date", "calendar", "date", "standard_date"],
    `AudiumSayItSmartDate dates = new AudiumSayItSmartDate();
    content.add(dates.convertToFiles(String.format("%tm%<td%<tY", (Calendar) data), dates.MMDDYYYY, output, fileset));`,
  ),
  `public class Credit extends AudiumSayItSmartCurrency {
    public SayItSmartContent convertToFiles(Object data, String input, String output, String fileset) {
      validateArguments(data, input, output, fileset);
      SayItSmartContent content = new AudiumSayItSmartNumber().convertToWholeNumber(calculateParts(data.toString())[0], ENHANCED_FILESET);
      content.add("credits", "credits", false);
      return content;
    } }`,
  actionClass(
    "Stores",
    `data.setSessionData("day", new GregorianCalendar(1986, 6, 4));
    data.setSessionData("words", new String[] {"tea", "cake"});`,
  ),
  voiceClass(
    "Lists",
    `VoiceElementConfig.AudioGroup group = config.new AudioGroup("list", true);
    group.addAudioItem(config.new SayItSmart("shop.Days", "calendar", "date", new GregorianCalendar(2003, 0, 2)));
    group.addAudioItem(config.new SayItSmart("shop.Days", "calendar", "date", "day", true));
    VBlock block = VBlock.getNew(pref);
    block.add(group.constructAudio(data));
    data.removeSessionData("day");
    block.add(getSubmitVAction(null, pref));
    show(vxml, pref, block);
    return "done";`,
  ),
]);

const plays = (...item) => [`o.play(o.sayItSmart(${item}))`, ["done"]];
const scenes = {
  files: [plays('"code"', '"12-34"', '{ recorded: { path: "/say", extension: "wav" } }')],
  wrong: [plays('"code"', '"1"')],
  own: [
    [
      `o.digits({ min_digit: 4, max_digit: 4, initial_audio_group: o.say("Code?"),
        done_audio_group: o.sayItSmart("shop.Code", o.term.element("own0", "value")) })`,
      ["done", "max_nomatch", "max_noinput"],
    ],
  ],
  objects: [
    runs("Stores"),
    plays('"date"', 'o.term.session("day")', '{ input: "calendar" }'),
    plays('"literal"', 'o.term.session("words")', '{ input: "array" }'),
  ],
  money: [plays('"currency"', '"42.50"'), plays('"shop.Credit"', '"42.50"')],
  lists: [runs("Stores"), shows("Lists")],
};
const { call } = await serveScenes({ source: { classes, scenes }, jar: { classes, scenes, asJar: true } });

describe.each(["source", "jar"])("Say It Smart plugins loaded from %s", (application) => {
  const heard = async (scene, steps = []) => {
    const { said, errors } = await call(scene, steps, { application });
    expect(errors).toEqual([]);
    return said.join(" ").replace(/http:\/\/[^/]+/g, "");
  };

  test("a plugin's files get the item's folder and extension, and its pauses stay", async () => {
    const { pages, fetch } = keepingPages();
    await call("files", [], { application, fetch });
    expect(pages[0].match(/(?<=src="\/say\/)\w+(?=\.wav)|(?<=time=")300ms/g)).toEqual([
      "code",
      "1",
      "2",
      "300ms",
      "3",
      "4",
    ]);
  });

  test("a done prompt converts the value that its own element has just stored", async () => {
    expect(await heard("own", ["dtmf:9876"])).toBe("Code? code 9 8 7 6");
  });

  test("a plugin gets the session's object itself, and a built-in type gets an array as a list", async () => {
    expect(await heard("objects")).toBe("July 4th 19 80 6 tea cake");
  });

  test("a subclass of a built-in plugin runs only where the flow names its class", async () => {
    expect(await heard("money")).toBe("40 2 dollars and 50 cents 42 credits");
  });

  test("a voice element hands objects to a plugin as they were when it made the audio", async () => {
    expect(await heard("lists")).toBe("January 2nd 2 thousand 3 July 4th 19 80 6");
  });

  test("a plugin's exception is an error of the element, under its class name", async () => {
    const { errors } = await call("wrong", [], { application });
    expect(errors).toMatchObject([
      { element: "wrong0", message: expect.stringContaining('Code: The code must look like "dd-dd".') },
    ]);
    expect(JSON.stringify(errors)).toContain("com.audium.server.sayitsmart.SayItSmartException");
  });
});
