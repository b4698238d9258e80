// Asks a JVM without a network what an application's classes are, and what they lack. Link.java is the other end.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Role } from "../../core/flow/components/component.ts";
import type { Settings } from "../../core/flow/components/setting.ts";
import type { JavaClass, JavaReply, JavaRequest } from "../../cvp/java/protocol.ts";
import { cachedFolder } from "./cache.ts";
import type { Finding } from "./findings.ts";
import { Jvm } from "./jvm.ts";

export interface Wanted {
  named: readonly string[];
  /** Roles whose every class is wanted, since the flow does not name them by class. */
  everyOf: readonly Role[];
}

export interface LinkedClass {
  /** It has no roles if the class does not load. */
  description: Partial<JavaClass> & {
    settings?: Settings;
    /** It has settings besides these, whose names are not known. */
    moreSettings?: boolean;
  };
  findings: readonly Finding[];
}

/** The classes that are there, or that would be if their sources compiled. */
export type Linked = Readonly<Record<string, LinkedClass>>;

const LONGEST_MS = 600_000;

async function askJvm(application: string, code: string, input: Wanted): Promise<Linked> {
  const request: JavaRequest = {
    application,
    code,
    startClasses: [],
    role: "link",
    input,
    offline: true,
    now: Date.now(),
    timeZone: "UTC",
    timeoutMs: LONGEST_MS,
  };
  const jvm = await Jvm.start();
  try {
    const { failed, payload } = await jvm.send(JSON.stringify(request));
    if (failed) throw new Error(JSON.parse(payload).errorMessage);
    const { error, result }: JavaReply = JSON.parse(payload);
    if (error) throw new Error(error.stack);
    return result as Linked;
  } finally {
    await jvm.stop();
  }
}

export async function link(application: string, code: string, wanted: Wanted): Promise<Linked> {
  const hash = createHash("sha256").update(JSON.stringify([application, code, wanted]));
  const folder = await cachedFolder(hash.digest("hex"), async (draft) =>
    writeFileSync(join(draft, "linked.json"), JSON.stringify(await askJvm(application, code, wanted))),
  );
  const linked: Linked = JSON.parse(readFileSync(join(folder, "linked.json"), "utf8"));
  // A class that was too slow may only have met a busy machine.
  if (Object.values(linked).some(({ findings }) => findings.some(({ kind }) => kind === "late")))
    rmSync(folder, { recursive: true, force: true });
  return linked;
}
