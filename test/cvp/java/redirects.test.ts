import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zip } from "../../../lib/tools/build/zip.ts";
import { libraryJar } from "../../../lib/tools/java/library.ts";
import { callFolder } from "../../support/folder-call.ts";
import { action, compiled, flowOf, writeFiles } from "./projects.ts";

const imports =
  "import java.io.*; import java.nio.file.*; import java.time.*; import java.util.function.*; import";
const source = (name, ...values) =>
  action(
    name,
    `data.setSessionData("${name}", ${values.map((value) => `(${value})`).join(' + " " + ')});`,
    `static String read(Reader in) throws IOException { return new BufferedReader(in).readLine(); }
    static String read(InputStream in) throws IOException { return read(new InputStreamReader(in)); }
    static String write(Writer out, String path) throws IOException { out.write("written"); out.close(); return read(new FileReader(path)); }
    static class Own extends File { Own(String path) { super(new File(path).getPath()); } }`,
  ).replace("import", imports);

const path = (text) => JSON.stringify(text);
const RATES = path("c:\\IVR\\config\\RATES.txt");
const files = {
  "common/drives/C/ivr/Config/rates.txt": "drive",
  "common/drives/C/ivr/menu.xml": "<menu/>",
  "common/drives/UNC/nas/share/a.txt": "share",
  "common/shared.txt": "common",
  "Shop/data/misc/own.txt": "own",
};

const READS = {
  stream: [`read(new FileInputStream(${RATES}))`, "drive"],
  "either of two paths": [
    `read(new FileReader(name == null ? "none" : new File(name.isEmpty() ? "" : ${RATES}).getPath()))`,
    "drive",
  ],
  "parent and child": [
    `read(new FileReader(new File(new File("C:/ivr"), ${path("CONFIG\\rates.txt")})))`,
    "drive",
  ],
  nio: [`Files.readAllLines(Paths.get("C:", "ivr", ${path("config\\rates.txt")})).get(0)`, "drive"],
  "random access": [`new RandomAccessFile(${RATES}, "r").readLine()`, "drive"],
  "constructor reference": [`((Function<String, File>) File::new).apply(${RATES}).exists()`, "true"],
  subclass: [`new Own(${RATES}).length()`, "5"],
  xml: [
    `javax.xml.parsers.DocumentBuilderFactory.newInstance().newDocumentBuilder().parse("C:/ivr/menu.xml").getFirstChild().getNodeName()`,
    "menu",
  ],
  share: [`read(new FileReader(${path("\\\\nas\\share\\a.txt")}))`, "share"],
  application: [
    `read(new FileReader(${path("D:\\Cisco\\CVP\\VXMLServer\\applications\\shop\\data\\misc\\own.txt")}))`,
    "own",
  ],
  common: [`read(new FileReader(${path("C:\\Cisco\\CVP\\VXMLServer\\common\\shared.txt")}))`, "common"],
  backslashes: [
    `read(new FileReader(data.getApplicationDirectory() + ${path("\\Data\\misc\\own.txt")}))`,
    "own",
  ],
  "new folder": [`write(new FileWriter(${path("E:\\logs\\a.log")}, true), "e:/LOGS/a.log")`, "written"],
  "plain class": [`new File(${RATES}).getClass().getName()`, "java.io.File"],
};
const reads = source("Reads", ...Object.values(READS).map(([code]) => code));
const expected = Object.values(READS)
  .map(([, value]) => value)
  .join(" ");

test.each(["source", "jar"])("Windows paths find the project's files, from a %s", async (form) => {
  const java =
    form === "source"
      ? { "Shop/src/Reads.java": reads }
      : { "Shop/java/application/lib/shop.jar": zip(await compiled({ "Reads.java": reads })) };
  const apps = writeFiles({ ...files, ...java, "Shop/app.ts": flowOf("Reads") });
  expect((await callFolder(join(apps, "Shop"))).said).toBe(expected);
});

test("Java reads the clock and the environment that a test has set", async () => {
  const folder = writeFiles({
    "app.ts": flowOf("Times"),
    "src/Times.java": source(
      "Times",
      "new Date().getYear() + 1900",
      "new Date().getClass().getName()",
      "Calendar.getInstance().get(Calendar.YEAR)",
      'new GregorianCalendar(name == null ? null : TimeZone.getTimeZone("UTC")).get(Calendar.YEAR)',
      "new GregorianCalendar(1999, 1, 1).get(Calendar.YEAR)",
      "new Date(((LongSupplier) System::currentTimeMillis).getAsLong()).getYear() + 1900",
      "LocalDate.now().getYear()",
      "ZonedDateTime.now(ZoneOffset.UTC).getMonth()",
      "Instant.now().toString().substring(0, 10)",
      'System.getenv("BRANCH") + System.getenv().get("BRANCH")',
    ),
  });
  const { said } = await callFolder(folder, { at: "2011-06-15T12:00:00Z", env: { BRANCH: "north" } });
  expect(said).toBe("2011 java.util.Date 2011 2011 1999 2011 2011 JUNE 2011-06-15 northnorth");
});

test("every call that is redirected has a method to go to", async () => {
  const folder = writeFiles({
    "offhook/redirect/Targets.java": `package offhook.redirect;
      import java.lang.invoke.MethodType; import java.lang.reflect.*; import java.util.*; import offhook.classfile.ClassFile.Member;
      public class Targets { public static void main(String[] owners) throws Exception {
        for (String owner : owners) {
          Class<?> type = Class.forName(owner.replace('/', '.'));
          List<Executable> all = new ArrayList<>(List.of(type.getConstructors()));
          all.addAll(List.of(type.getMethods()));
          int found = 0;
          for (Executable one : all) {
            Class<?> result = one instanceof Method method ? method.getReturnType() : void.class;
            String descriptor = MethodType.methodType(result, one.getParameterTypes()).toMethodDescriptorString();
            Member target = Redirects.of(new Member(owner, one instanceof Method ? one.getName() : "<init>", descriptor));
            if (target == null || !Redirects.concerns(owner)) continue;
            java.lang.invoke.MethodHandles.publicLookup().findStatic(Class.forName(target.owner().replace('/', '.')), target.name(),
              MethodType.fromMethodDescriptorString(target.descriptor(), null));
            found++;
          }
          if (found == 0) System.out.println(owner + " has no redirect");
        } } }`,
  });
  const owners = [
    ..."File FileInputStream FileOutputStream FileReader FileWriter RandomAccessFile PrintWriter PrintStream"
      .split(" ")
      .map((name) => `java/io/${name}`),
    ..."Clock Instant LocalDate LocalTime LocalDateTime ZonedDateTime OffsetDateTime OffsetTime Year YearMonth MonthDay"
      .split(" ")
      .map((name) => `java/time/${name}`),
    ..."lang/System lang/Runtime util/Date util/Calendar util/GregorianCalendar util/logging/FileHandler nio/file/Paths nio/file/Path"
      .split(" ")
      .map((name) => `java/${name}`),
    "javax/xml/parsers/DocumentBuilder",
  ];
  const library = await libraryJar();
  execFileSync("javac", ["-cp", library, "offhook/redirect/Targets.java"], { cwd: folder });
  const told = execFileSync("java", ["-cp", `${library}:.`, "offhook.redirect.Targets", ...owners], {
    cwd: folder,
  });
  expect(String(told)).toBe("");
});
