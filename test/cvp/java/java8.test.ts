// Code that leans on what Java 8 had and later JDKs dropped, closed or changed.
import { describe, expect, test } from "vitest";
import { jars } from "./jars.ts";
import { action, build, compiled, flowOf, only, under, writeFiles } from "./projects.ts";
import { actionClass, runs, serveScenes, tells } from "./scenes.ts";

const classes = [
  actionClass(
    "Sun",
    `String text = new sun.misc.BASE64Encoder().encode(new byte[58]);
    data.setSessionData("out", text.replace("${"A".repeat(76)}", "line").replace("\\r\\n", "|") + " " + new sun.misc.BASE64Decoder().decodeBuffer(text).length);`,
  ),
  actionClass(
    "Bind",
    `List<Object> all = new ArrayList<>();
    for (String text : new String[] {"", "QQ==", "QUI=", "QU\\nJD", " QUJD RA== ", "QUJDRA"}) {
      byte[] bytes = javax.xml.bind.DatatypeConverter.parseBase64Binary(text);
      all.add(javax.xml.bind.DatatypeConverter.printBase64Binary(bytes) + javax.xml.bind.DatatypeConverter.printHexBinary(bytes));
    }
    all.add(Arrays.toString(javax.xml.bind.DatatypeConverter.parseHexBinary("fF01")));
    all.add(javax.xml.bind.DatatypeConverter.parseDateTime("2027-03-09T14:00:00-05:00").getTimeInMillis());
    data.setSessionData("out", all.toString());
    data.addToLog("methods", "" + (javax.xml.bind.DatatypeConverter.class.getMethods().length > 30));`,
  ),
  actionClass(
    "Reflect",
    `java.lang.reflect.Field method = java.net.HttpURLConnection.class.getDeclaredField("method");
    method.setAccessible(true);
    Object encoded = Class.forName("com.sun.org.apache.xerces.internal.impl.dv.util.Base64").getMethod("encode", byte[].class).invoke(null, new byte[1]);
    data.setSessionData("out", encoded + " " + java.text.NumberFormat.getCurrencyInstance().format(-5) + " "
      + java.text.DateFormat.getDateTimeInstance().format(new GregorianCalendar(2027, 8, 9, 14, 0).getTime()));`,
  ),
];
const scenes = Object.fromEntries(
  ["Sun", "Bind", "Reflect"].map((name) => [name, [runs(name), tells("out")]]),
);
const { call } = await serveScenes({
  source: { classes, scenes },
  jar: { classes, scenes, asJar: true },
  jaxb: { classes, scenes, files: jars("jaxb-api") },
});

describe.each(["source", "jar"])("from %s", (application) => {
  test("sun.misc's Base64 classes work, with Windows' line ends", async () => {
    expect((await call("Sun", [], { application })).said).toEqual(["line|AA== 58"]);
  });

  test("DatatypeConverter gives what JAXB's own does, which takes its place where the application has it", async () => {
    const [ours, real] = [
      await call("Bind", [], { application }),
      await call("Bind", [], { application: "jaxb" }),
    ];
    expect([...ours.errors, ...real.errors]).toEqual([]);
    expect(ours.said).toEqual(real.said);
    expect(ours.log).toContain("Bind0,custom,methods,false");
    expect(real.log).toContain("Bind0,custom,methods,true");
  });
});

test("the JDK is open to reflection, and writes amounts and dates as Java 8 did", async () => {
  expect((await call("Reflect")).said).toEqual(["AA== ($5.00) Sep 9, 2027 2:00:00 PM"]);
});

test("what else is gone is named with its remedy, and so is a class that is too new for Lambda", async () => {
  const binaries = await compiled({
    "DatatypeConverter.java":
      "package javax.xml.bind; public class DatatypeConverter { public static void printQName() {} }",
    "Rare.java": action("Rare", "javax.xml.bind.DatatypeConverter.printQName();"),
    "Newer.java": action("Newer", ""),
  });
  binaries["shop/Newer.class"][7] = 69;
  const importing = (name, type) =>
    action(name, `${type.split(".").at(-1)} unused;`).replace("import", `import ${type}; import`);
  const { lines } = await build(
    `${writeFiles({
      "Shop/app.ts": flowOf("Rare", "Newer", "Script", "Inner", "Annotated"),
      ...under("Shop/java/application/classes", only(binaries, /^shop/)),
      ...under("Shop/java/application/src", {
        "Script.java": action("Script", 'new javax.script.ScriptEngineManager().getEngineByName("js");'),
        "Inner.java": importing("Inner", "com.sun.org.apache.xml.internal.serialize.XMLSerializer"),
        "Annotated.java": importing("Annotated", "javax.annotation.Resource"),
      }),
    })}/Shop`,
  );
  expect(lines.toSorted()).toEqual(
    [
      /^error compile: .*Annotated.java.*needs javax.annotation-api.jar/,
      /^error compile: .*Inner.java.*XMLSerializer is an inner part of the JDK.*public class/,
      /^error java-link: .*shop.Newer .*compiled for Java 25, and Lambda runs Java 21/,
      /^error missing-library: .*printQName.*needs jaxb-api.jar/,
      /^warning missing-library: .*a script engine.*nashorn-core.jar/,
    ].map((line) => expect.stringMatching(line)),
  );
});
