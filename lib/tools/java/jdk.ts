// Finding the JDK, which only applications with Java need.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";

/** The language level of Offhook's own Java. */
export const JAVA_RELEASE = 17;

/** What every JVM that runs components is started with, here and on Lambda. */
export const JVM_OPTIONS = [
  "-XX:TieredStopAtLevel=1",
  // JdkAccess.java opens the other packages.
  "--add-opens=java.base/java.lang=ALL-UNNAMED",
  // Dates and amounts are then written as Java 8 wrote them on an American server, whatever this machine's language is.
  "-Djava.locale.providers=COMPAT,CLDR",
  "-Duser.language=en",
  "-Duser.country=US",
  "-Dfile.encoding=UTF-8",
];

export class NoJdk extends Error {
  constructor() {
    super(
      `to run Java, install a JDK of version ${JAVA_RELEASE} or later, such as Amazon Corretto 21, and put it on the PATH or in JAVA_HOME`,
    );
  }
}

export interface Jdk {
  java: string;
  javac: string;
}

const program = (folder: string, name: string): string =>
  join(folder, process.platform === "win32" ? `${name}.exe` : name);

/** A JDK says its version in a file, which is quicker to read than to start it. Launchers, as on macOS, have none. */
async function versionOf(javac: string): Promise<number> {
  const release = join(dirname(dirname(realpathSync(javac))), "release");
  const text = existsSync(release)
    ? readFileSync(release, "utf8")
    : await promisify(execFile)(javac, ["-version"]).then(
        ({ stdout }) => stdout,
        () => "",
      );
  return Number(/(?:JAVA_VERSION="|javac )(\d+)/.exec(text)?.[1] ?? 0);
}

/** The first JDK that is new enough, in JAVA_HOME or on the PATH. Throws `NoJdk` if there is none. */
export async function findJdk(): Promise<Jdk> {
  const { JAVA_HOME: home, PATH: path = "" } = process.env;
  for (const folder of [...(home ? [join(home, "bin")] : []), ...path.split(delimiter)]) {
    const jdk = { java: program(folder, "java"), javac: program(folder, "javac") };
    if (existsSync(jdk.java) && existsSync(jdk.javac) && (await versionOf(jdk.javac)) >= JAVA_RELEASE)
      return jdk;
  }
  throw new NoJdk();
}
