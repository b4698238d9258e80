import { describe, expect, test } from "vitest";
import { zip } from "../../../lib/tools/build/zip.ts";
import { callFolder } from "../../support/folder-call.ts";
import { action, build, compiled, flowOf, only, saying, under, writeFiles } from "./projects.ts";
import { javaFile } from "./scenes.ts";

const about = (lines, word) => lines.filter((line) => line.includes(word));

describe("compiled classes", async () => {
  const actions = {
    Fine: action(
      "Fine",
      "new Tools().format(); new java.net.URL(name).getHost(); new java.sql.Timestamp(1);",
    ),
    Absent: action("Absent", "Runnable later = () -> Gone.help(); later.run();"),
    Json: action("Json", "new org.json.JSONObject(); new org.json.JSONArray(); new com.acme.Crm();"),
    Api: action("Api", "new com.audium.server.Oracle(); new Dependency().or(name);"),
    Old: action("Old", "Helper.count();"),
    Preset: action(
      "Preset",
      'new ExitState(1); new ExitState(77); new Setting(name, "" + 5, name, true, true, true, 3);',
    ),
    Paths: action(
      "Paths",
      'new java.io.File("D:\\\\ivr\\\\absent.txt"); new java.io.File("d:/IVR/there.txt");',
    ),
    Driver: action("Driver", 'Class.forName("oracle.jdbc.OracleDriver");'),
    Queries: action("Queries", "Source source = new Tools(); source.query();"),
    Optional: action("Optional", "org.other.Library.run();"),
    Cut: action("Cut", "Short.run();"),
    Eclipse: action(
      "Eclipse",
      'throw new Error("Unresolved compilation problem: \\n\\tx cannot be resolved\\n");',
    ),
    Plain: javaFile("public class Plain {}"),
  };
  const empty = (name) => [
    `${name.split(".").at(-1)}.java`,
    `package ${name.replace(/\.\w+$/, "")}; public class ${name.split(".").at(-1)} {}`,
  ];
  const classes = await compiled({
    ...Object.fromEntries(Object.entries(actions).map(([name, text]) => [`${name}.java`, text])),
    ...Object.fromEntries(
      [
        "org.json.JSONObject",
        "org.json.JSONArray",
        "com.acme.Crm",
        "com.audium.server.Oracle",
        "org.extra.Extra",
      ].map(empty),
    ),
    "Dependency.java":
      "package com.audium.server.voiceElement; public class Dependency { public void or(String s) {} }",
    "Library.java":
      "package org.other; public class Library { public static void run() { new org.extra.Extra(); } }",
    "Tools.java": javaFile(`interface Source { void query() throws Exception; }
      class Gone { static void help() {} }
      class Short { static void run() {} }
      class Helper { static int count() { return 1; } }
      class Tools implements Source {
        void format() {}
        void neverCalled() { new com.acme.Crm(); }
        public void query() throws Exception { java.sql.DriverManager.getConnection("jdbc:none"); }
      }`),
  });
  const { lines, manifest, problems } = await build(
    writeFiles({
      "Shop/app.ts": flowOf(...Object.keys(actions), "Nowhere"),
      ...under("Shop/java/application/classes", {
        ...only(classes, /^shop\/(?!Gone)/),
        ...(await compiled({
          "Helper.java": "package shop; class Helper { static long count() { return 1; } }",
        })),
        "shop/Short.class": classes["shop/Short.class"].subarray(0, -4),
      }),
      "Shop/java/application/lib/other.jar": zip(only(classes, /^org\/other/)),
      "common/drives/D/ivr/There.txt": "",
    }).concat("/Shop"),
  );

  test.each([
    [
      "shop.Nowhere",
      /^error needs-port: .*the action shop.Nowhere has no TypeScript counterpart and no Java/,
    ],
    [
      "shop.Gone",
      /^error needs-port: element "Absent": the class shop.Gone is absent; .*used by shop.Absent/,
    ],
    [
      "org.json",
      /^error missing-library: .*org.json.JSONObject, org.json.JSONArray; a lib folder needs json.jar/,
    ],
    ["com.acme", /^error missing-library: .*com.acme.Crm; a lib folder needs its jar \(used by shop.Json\)$/],
    ["server.Oracle", /^error unsupported: .*Offhook's CVP API lacks com.audium.server.Oracle /],
    ["Dependency", /^error unsupported: .*lacks void com.audium.server.voiceElement.Dependency.or\(String\)/],
    ["shop.Helper", /^error java-link: .*there is no static int shop.Helper.count\(\)/],
    ["shop.Short", /^error java-link: .*shop.Short cannot be loaded: java.lang.ClassFormatError/],
    [
      "shop.Eclipse",
      /^error java-link: .*Eclipse compiled shop.Eclipse with an error.*: x cannot be resolved$/,
    ],
    ["shop.Plain", /^error wrong-role: .*shop.Plain is there, but extends or implements nothing/],
    [
      "shop.Preset",
      /^warning java-constant: .*new com.audium.server.voiceElement.ExitState\(int\) is given 77/,
    ],
    [
      "shop.Paths",
      /^warning windows-path: .*D:\\ivr\\absent.txt .* means common\/drives\/D\/ivr\/absent.txt/,
    ],
    ["oracle.jdbc", /^warning missing-library: .*if it is loaded by name, a lib folder needs ojdbc8.jar/],
    ["org.extra", /^warning missing-library: .*used by org.other.Library/],
  ])("what is wrong with %s is told once", (subject, told) => {
    expect(about(lines, subject)).toEqual([expect.stringMatching(told)]);
  });

  test("nothing else is reported, and nothing keeps the application from taking calls", () => {
    expect(lines).toHaveLength(14);
    expect(
      problems.filter(
        ({ severity, kind, confined }) => severity === "error" && kind !== "needs-port" && !confined,
      ),
    ).toEqual([]);
  });

  test("only a class that can come to a connection is a backend", () => {
    expect(Object.keys(manifest.classes).filter((name) => manifest.classes[name].backend)).toEqual([
      "shop.Queries",
    ]);
  });
});

describe("sources that do not compile", async () => {
  const stale = await compiled({ "Broken.java": saying("Broken", "stale") });
  const sources = {
    "src/Fine.java": saying("Fine", "fine").replace(
      "import",
      "import org.apache.catalina.Unused; import no.such.*; import",
    ),
    "src/Broken.java": action("Broken", '\nint one = "1";\nmissing();'),
    "src/Caller.java": action("Caller", "Syntax.run();"),
    "src/Syntax.java": javaFile("\nclass Syntax { static void run() { if } }"),
    "src/Unused.java": javaFile('class Unused {\nint one = "1";\nint two = "2"; }'),
    "src/Mails.java": action("Mails", "Session session; Transport transport;").replace(
      "import",
      "import javax.mail.*; import",
    ),
    ...under("java/application/classes", stale),
  };
  const withFlow = (...names) => writeFiles({ ...sources, "app.ts": flowOf(...names) });

  test("each error that the flow meets is told by file and line, and one of any other source", async () => {
    const { lines } = await build(withFlow("Fine", "Broken", "Caller", "Mails"));
    expect(lines.filter((line) => !line.includes("Syntax.java"))).toEqual([
      "error compile: src/Broken.java: line 5: incompatible types: java.lang.String cannot be converted to int",
      expect.stringMatching(
        /^error compile: src\/Broken.java: line 6: cannot find symbol; symbol: method missing\(\)/,
      ),
      "error compile: src/Mails.java: line 2: the import of javax.mail.* finds nothing; a lib folder needs javax.mail.jar",
      expect.stringMatching(/^warning compile: src\/Unused.java: line 4: /),
    ]);
    expect(about(lines, "Syntax.java")[0]).toMatch(/^error compile: src\/Syntax.java: line 4: /);
  });

  test("the others run, although they import what is not there", async () => {
    const folder = withFlow("Fine");
    expect((await build(folder)).lines.filter((line) => line.startsWith("error"))).toEqual([]);
    expect((await callFolder(folder)).said).toBe("fine");
  });

  test("the older class file does not run in its place, and the error log says why", async () => {
    const call = await callFolder(withFlow("Broken"));
    expect(call.said).toBe("Sorry. There has been an error.");
    expect(JSON.stringify(call.events)).toContain("src/Broken.java does not compile: line 5");
  });
});

describe("what a class declares", async () => {
  const decision = (name, members) =>
    javaFile(`public class ${name} extends DecisionElementBase implements ElementInterface { ${members}
      public String doDecision(String name, DecisionElementData data) { return "third"; } }`);
  const sources = {
    "src/Limit.java": decision(
      "Limit",
      `public ExitState[] getExitStates() { return new ExitState[] {new ExitState("over", "", ""), new ExitState("under", "", "")}; }
      public Setting[] getSettings() {
        Setting pin = new Setting("pin", "", "", true, true, true, Setting.STRING);
        pin.setDependencies(new Dependency[] {new Dependency("mode", "strict", Dependency.EQUAL)});
        return new Setting[] {pin, new Setting("mode", "", "", true, true, true, new String[] {"strict", "lax"}),
          new Setting("most", "", "", true, true, true, 1, 9), new Setting("rate", "", "", false, true, true, 0.1f, 0.5f)};
      }`,
    ),
    "src/Dials.java": decision(
      "Dials",
      'static { try { new java.net.Socket("127.0.0.1", 9); } catch (Exception e) { throw new IllegalStateException(e.getMessage()); } }',
    ),
    "src/Standard.java": action(
      "Standard",
      "",
      'static { if (true) throw new IllegalStateException("initialised"); }',
    ),
  };
  const { lines } = await build(
    writeFiles({
      ...sources,
      "app.ts": `import * as o from "offhook";
        const limit = (exits) => o.registeredElement("decision", "shop.Limit", exits);
        export default o.flow({
          right: limit(["over", "under"])({ mode: "lax", most: 9, rate: 0.1 }),
          wrong: limit(["over", "equal"])({ mode: "strict", most: 10, colour: "red" }),
          dials: o.registeredElement("decision", "shop.Dials", ["any"])({ anything: 1 }),
          standard: o.registeredElement("action", "shop.Standard", ["done"])({}),
          miscast: o.registeredElement("action", "shop.Limit", ["done"])({ mode: "lax", most: 1 }),
        }).wire("right", {
          right: { over: "wrong", under: "dials" }, wrong: { over: "standard", equal: "miscast" },
          dials: { any: o.hangUp }, standard: o.hangUp, miscast: o.hangUp });`,
    }),
  );

  test("settings and exits are checked against it", () => {
    expect(about(lines, '"right"')).toEqual([]);
    expect(about(lines, '"wrong"')).toEqual([
      expect.stringMatching(/^warning setting: .*setting pin is required/),
      expect.stringMatching(/^warning setting: .*most .*10/),
      expect.stringMatching(/^warning unknown-setting: .*shop.Limit does not use colour/),
      expect.stringMatching(/^error dangling-exit: .*exit "under" leads nowhere/),
      expect.stringMatching(/^error unknown-exit: .*no exit "equal"; its exits are over, under/),
    ]);
    expect(about(lines, '"miscast"')).toEqual([
      expect.stringMatching(
        /^error wrong-role: .*the Java class shop.Limit is a decision, but is used as an action/,
      ),
    ]);
  });

  test("a class is asked without a network, and a standard element is not initialised at all", () => {
    expect(about(lines, "shop.Dials")).toEqual([
      expect.stringMatching(/^warning java-link: .*running this Java offline/),
    ]);
    expect(about(lines, "shop.Standard")).toEqual([]);
  });
});
