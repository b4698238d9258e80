// The java function of a local stack: a JVM behind Lambda's Invoke call. It starts when the first request comes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { JavaRequest } from "../../cvp/java/protocol.ts";
import { scratchFolder } from "../build/scratch.ts";
import { type Outcome, serveInvoke } from "../stack/invoke-server.ts";
import { Jvm } from "./jvm.ts";

/** Told how long each run took. */
export type JavaListener = (ms: number) => void;

export interface JavaFunction {
  /** How the handlers find it. */
  env: Record<string, string>;
  /** Ends the JVM, as Lambda may at any time. The next request starts another. */
  recycle(): Promise<void>;
  stop(): Promise<void>;
}

export async function startJavaFunction(onRun?: JavaListener): Promise<JavaFunction> {
  const started = new Set<Jvm>();
  let current: Promise<Jvm> | undefined;
  const applications = new Map<string, Pick<JavaRequest, "application" | "code" | "startClasses">>();

  /** A new JVM is told of the applications that earlier ones ran, since their start classes may fill the global data. */
  async function startJvm(): Promise<Jvm> {
    const list = join(scratchFolder(), "applications.json");
    writeFileSync(list, JSON.stringify([...applications.values()]));
    const jvm = await Jvm.start([`offhook.applications=${list}`]);
    started.add(jvm);
    return jvm;
  }

  function usableJvm(): Promise<Jvm> {
    current = current?.then((jvm) => (jvm.usable ? jvm : startJvm()), startJvm) ?? startJvm();
    return current;
  }

  async function invoke(payload: string): Promise<Outcome> {
    const began = performance.now();
    const { application, code, startClasses }: JavaRequest = JSON.parse(payload);
    applications.set(application, { application, code, startClasses });
    const outcome = await (await usableJvm()).send(payload);
    onRun?.(performance.now() - began);
    return outcome;
  }

  const { endpoint, key, close } = await serveInvoke(invoke);

  async function recycle(): Promise<void> {
    await current?.catch(() => undefined);
    const all = [...started];
    started.clear();
    current = undefined;
    await Promise.all(all.map((jvm) => jvm.stop()));
  }

  return {
    env: {
      OFFHOOK_JAVA_FUNCTION: "java",
      OFFHOOK_JAVA_ENDPOINT: endpoint,
      OFFHOOK_JAVA_KEY: key,
    },
    recycle,
    stop: () => recycle().then(close),
  };
}
