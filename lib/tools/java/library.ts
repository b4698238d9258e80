// Offhook's own Java: the com.audium library and the runtime. It is shipped as source, and compiled on first use.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../build/scratch.ts";
import { filesIn, zip } from "../build/zip.ts";
import { ROOT } from "../root.ts";
import { BUILT_INS_FILE, describeBuiltIns } from "./built-ins.ts";
import { cachedFolder } from "./cache.ts";
import { findJdk, JAVA_RELEASE } from "./jdk.ts";

export const LIBRARY_SOURCES = join(ROOT, "lib/cvp/java/jvm");
const JAR = "offhook.jar";

export const LIBRARY_FLAGS = [
  "--release",
  String(JAVA_RELEASE),
  "-encoding",
  "UTF-8",
  // Joining strings inline spares a cold JVM the code that it would otherwise generate for each place.
  "-XDstringConcat=inline",
  // Without the module jdk.unsupported, the package sun.misc is the library's, which has Java 8's Base64 classes.
  "--limit-modules",
  "java.se,jdk.compiler,jdk.httpserver,jdk.management,jdk.net,jdk.security.auth,jdk.xml.dom",
];

async function compile(): Promise<string> {
  const { javac } = await findJdk();
  const files = Object.entries({
    ...filesIn(LIBRARY_SOURCES),
    [BUILT_INS_FILE]: Buffer.from(describeBuiltIns()),
  });
  const hash = createHash("sha256").update(LIBRARY_FLAGS.join(" "));
  for (const [path, bytes] of files) hash.update(`${path}\0`).update(bytes);
  const folder = await cachedFolder(hash.digest("hex"), async (draft) => {
    const [classes, list] = [scratchFolder(), join(scratchFolder(), "sources")];
    const isSource = ([path]: (typeof files)[number]): boolean => path.endsWith(".java");
    const sources = files.filter(isSource).map(([path]) => path);
    writeFileSync(list, sources.join("\n"));
    const flags = [...LIBRARY_FLAGS, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none"];
    await promisify(execFile)(javac, [...flags, "-d", classes, `@${list}`], { cwd: LIBRARY_SOURCES });
    const resources = Object.fromEntries(files.filter((file) => !isSource(file)));
    writeFileSync(join(draft, JAR), zip({ ...filesIn(classes), ...resources }, 0));
  });
  return join(folder, JAR);
}

let compiled: Promise<string> | undefined;

/** The path of the library's jar. It lies in a folder named by the hash of its sources. */
export function libraryJar(): Promise<string> {
  compiled ??= compile().catch((error) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}
