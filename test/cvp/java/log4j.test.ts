import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { filesIn } from "../../../lib/tools/build/zip.ts";
import { jarPath, jars, logDuring } from "./jars.ts";
import { actionClass, asks, runs, serveScenes } from "./scenes.ts";

const file = join(scratchFolder(), "ivr.log");
writeFileSync(file, "");

const VERSION_1 = `log4j.rootLogger=WARN, console
  log4j.appender.console=org.apache.log4j.ConsoleAppender
  log4j.appender.console.layout=org.apache.log4j.SimpleLayout
  log4j.logger.shop=DEBUG, file, lost
  log4j.additivity.shop=false
  log4j.appender.file=org.apache.log4j.DailyRollingFileAppender
  log4j.appender.file.File=${file}
  log4j.appender.file.layout=org.apache.log4j.SimpleLayout
  log4j.appender.lost=org.apache.log4j.FileAppender
  log4j.appender.lost.File=D:/Cisco/logs/ivr.log
  log4j.appender.lost.layout=org.apache.log4j.SimpleLayout`;
const VERSION_2 = `<Configuration>
  <Appenders><Console name="console"/><File name="file" fileName="${file}"/></Appenders>
  <Loggers><Root level="warn"><AppenderRef ref="console"/></Root>
    <Logger name="shop" level="debug" additivity="false"><AppenderRef ref="file"/></Logger></Loggers>
</Configuration>`;

/** It is compiled against the real jars, as a user's classes were. */
const SOURCE = `package logs;
  public class Logs {
    public static void one(String folder, String pin) {
      org.apache.log4j.PropertyConfigurator.configure(folder + "data/misc/one.properties");
      org.apache.log4j.Logger log = org.apache.log4j.Logger.getLogger("shop.Pay");
      log.trace("unseen");
      log.debug("the PIN is " + pin);
      log.error("declined", new IllegalStateException("no funds"));
      org.apache.log4j.Logger.getLogger(Logs.class).info("unseen");
      org.apache.log4j.LogManager.getLogger(Logs.class).log(org.apache.log4j.Level.WARN, "low");
    }
    public static void two(String folder, String pin) {
      org.apache.logging.log4j.core.LoggerContext context =
        (org.apache.logging.log4j.core.LoggerContext) org.apache.logging.log4j.LogManager.getContext(false);
      context.setConfigLocation(new java.io.File(folder, "data/misc/two.xml").toURI());
      org.apache.logging.log4j.Logger log = context.getLogger("shop.Pay");
      log.trace("unseen");
      log.debug("the {} is {}", "PIN", pin);
      log.error("{}", "declined", new IllegalStateException("no funds"));
      org.apache.logging.log4j.LogManager.getLogger(Logs.class).info("unseen");
      org.apache.logging.log4j.LogManager.getLogger().warn(() -> "low");
    }
  }`;
const REAL = ["log4j-1.2", "log4j-api", "log4j-core"];
const [sources, compiled] = [scratchFolder(), scratchFolder()];
writeFileSync(join(sources, "Logs.java"), SOURCE);
const flags = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-cp", REAL.map(jarPath).join(":"), "-d", compiled];
execFileSync("javac", [...flags, join(sources, "Logs.java")], { stdio: "pipe" });

const calling = (name, method) =>
  actionClass(
    name,
    `logs.Logs.${method}(data.getApplicationDirectory(), data.getElementData("${method}0", "value"));`,
  );
const FACADES = actionClass(
  "Facades",
  `org.apache.commons.logging.LogFactory.getLog("jcl").warn("a"); org.slf4j.LoggerFactory.getLogger("slf").warn("{}", "b");`,
);
const KEEPS = actionClass(
  "Keeps",
  `if (data.getSessionData("cart") instanceof Cart cart) { cart.one.warn("a"); cart.two.error("b"); } else data.setSessionData("cart", new Cart());`,
  `static class Cart { org.apache.log4j.Logger one = org.apache.log4j.Logger.getLogger("one");
    org.apache.logging.log4j.Logger two = org.apache.logging.log4j.LogManager.getLogger("two"); }`,
);
const application = (files) => ({
  classes: [calling("One", "one"), calling("Two", "two"), FACADES, KEEPS],
  scenes: {
    one: [asks({ secure_logging: true }), runs("One")],
    two: [asks({ secure_logging: true }), runs("Two")],
    keeps: [runs("Keeps"), runs("Keeps")],
    facades: [runs("Facades")],
  },
  files: {
    ...filesIn(compiled, "java/application/classes/"),
    ...jars("commons-logging", "slf4j-api", "slf4j-log4j12"),
    "data/misc/one.properties": VERSION_1,
    "data/misc/two.xml": VERSION_2,
    ...files,
  },
});
const { call } = await serveScenes({ without: application({}), with: application(jars(...REAL)) });

test.each([
  ["one", "without"],
  ["two", "without"],
  ["one", "with"],
  ["two", "with"],
])(
  "log4j %s, %s its jar, writes each event once to the log, masked and at the configured levels",
  async (scene, name) => {
    const lines = await logDuring(async () => {
      expect((await call(scene, ["dtmf:7391"], { application: name })).errors).toEqual([]);
    });
    expect(lines.filter((line) => /PIN|declined|low|unseen|no funds/.test(line))).toEqual([
      "DEBUG shop.Pay - the PIN is *****",
      "ERROR shop.Pay - declined",
      "java.lang.IllegalStateException: no funds",
      "WARN logs.Logs - low",
    ]);
    expect(readFileSync(file, "utf8")).toBe("");
  },
);

test.each(["without", "with"])("Commons Logging and SLF4J reach the log %s log4j's jar", async (name) => {
  const lines = await logDuring(() => call("facades", [], { application: name }));
  expect(lines).toEqual(expect.arrayContaining(["WARN jcl - a", "WARN slf - b"]));
});

test.each(["without", "with"])(
  "an object that holds loggers can be session data, %s log4j's jar",
  async (name) => {
    const lines = await logDuring(() => call("keeps", [], { application: name }));
    expect(lines).toEqual(expect.arrayContaining(["WARN one - a", "ERROR two - b"]));
  },
);
