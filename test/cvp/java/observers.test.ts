import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { logDuring } from "./jars.ts";
import { actionClass, asks, runs, serveScenes } from "./scenes.ts";

const IMPORTS =
  "import com.audium.server.logger.*; import com.audium.server.logger.events.*; import java.io.*;";
const APPEND = `void append(String line) {
  try (Writer out = new FileWriter(new File(getLogFileDirectory(), "out.txt"), true)) { out.write(line + "\\n"); }
  catch (IOException failure) { throw new EventException(failure); } }`;

const classes = [
  `${IMPORTS} public class Trail extends ApplicationLoggerBase implements LoggerPlugin {
    static class Steps { List<String> names = new ArrayList<>(); }
    String label; ${APPEND}
    public void initialize(File config, LoggerApplicationAPI api) {
      try { label = new Scanner(config).nextLine(); } catch (IOException failure) { throw new EventException(failure); }
      Collections.addAll(eventsToListenFor, START_EVENT_ID, "ELEMENT_EXIT", END_EVENT_ID, CUSTOM_EVENT_ID);
    }
    public void destroy(LoggerApplicationAPI api) {}
    public void log(ApplicationEvent event) {
      LoggerAPI call = ((ActivityEvent) event).getLoggerAPI();
      call.setSessionData("meddled", "yes");
      if (event instanceof CustomEvent) throw new EventException("no customs");
      if (event.getID().equals(START_EVENT_ID)) call.setLoggerScratchData("steps", new Steps());
      Steps steps = (Steps) call.getLoggerScratchData("steps");
      if (event.getID().equals("ELEMENT_EXIT") && event instanceof ElementExitEvent exit)
        steps.names.add(exit.getElementName() + ":" + exit.getExitState() + ":" + call.getElementData("walk1", "n"));
      if (event instanceof EndEvent end) append(label + " " + getLoggerInstanceName() + " " + call.getAni() + " " + steps.names + " " + end.getCallResult());
    } }`,
  `${IMPORTS} public class Everywhere extends GlobalLoggerBase { ${APPEND}
    public void initialize(File config, LoggerGlobalAPI api) { Collections.addAll(eventsToListenFor, GLOBAL_ADMIN_EVENT_ID, GLOBAL_ERROR_EVENT_ID); }
    public void destroy(LoggerGlobalAPI api) {}
    public void log(GlobalEvent event) {
      append(event.getApplicationName() + " " + (event instanceof GlobalErrorEvent error ? error.getMessage() : ((GlobalAdminEvent) event).getOperation()));
    } }`,
  `public class Alarm implements GlobalErrorInterface {
    public void doError(String id, String app, String ani, String dnis, String ii, String uui, ArrayList elements, ArrayList exits, HashMap session) {
      System.out.println("alarm " + app + " " + ani + " " + elements.get(0) + " " + exits.get(0) + " " + session.get("cart"));
    } }`,
  actionClass("Counts", `data.setElementData("n", "1"); data.addToLog("a", "b");`),
  actionClass(
    "Long",
    `for (int n = 0; n < 300; n++) data.setElementData("filler", "x".repeat(200) + n); data.setElementData("meddled", "" + data.getSessionData("meddled"));`,
  ),
  actionClass(
    "Throws",
    `data.setSessionData("cart", List.of(1L)); throw new IllegalStateException("no stock");`,
  ),
];

const logs = scratchFolder();
const { call, onNewJvms } = await serveScenes(
  {
    shop: {
      classes,
      options:
        '{ loggers: [{ name: "Trail", logger: o.registered("logger", "shop.Trail"), config: "label" }] }',
      scenes: { walk: [asks(), runs("Counts"), runs("Long"), asks(), runs("Long")], fails: [runs("Throws")] },
      files: {
        "../conf/global_config.xml": `<global_config><error_class>shop.Alarm</error_class>
          <loggers><logger_instance name="All" class="shop.Everywhere"/></loggers></global_config>`,
      },
    },
  },
  { OFFHOOK_LOG_DIR: logs },
);
const written = (folder) =>
  readFileSync(join(logs, folder, "out.txt"), "utf8")
    .trimEnd()
    .split("\n");

test("a logger keeps its objects from JVM to JVM, sees data as it was, and loses only the event that it fails on", async () => {
  const { log } = await call("walk", ["dtmf:1", "dtmf:2"], { fetch: onNewJvms });
  expect(written("shop/Trail")).toEqual([
    "label Trail 2025550142 [pick:walk:null, walk0:done:null, walk1:done:1, walk2:done:1, walk3:done:1, walk4:done:1] normal",
  ]);
  expect(log).toContain("walk4,data,meddled,null");
});

test("the error class and a global logger are told of an error", async () => {
  expect(await logDuring(() => call("fails"))).toContain("alarm shop 2025550142 pick fails [1]");
  expect(written("All")).toEqual(["shop deploy", expect.stringMatching(/^shop .*no stock/)]);
});
