// A player in a thread of its own, with its own stack and its own copy of the application.
import { once } from "node:events";
import { type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { type Deployed, folderCatalog } from "../../aws/index.ts";
import type { Recording } from "../../cvp/logs/recording.ts";
import { withoutJava } from "../staging/offline.ts";
import { type Outcome, type Player, startPlayer } from "./player.ts";

/** An application that has been built, as any thread can load it. */
export interface BuiltApplication {
  folder: string;
  name: string;
  java: boolean;
}

interface Assignment {
  nameInLogs: string;
  built: BuiltApplication;
}

type Request = { id: number; recording: Recording } | "stop";

export async function loadBuilt({ folder, name, java }: BuiltApplication): Promise<Deployed> {
  const application = await folderCatalog(folder).load(name);
  if (!application) throw new Error(`${name} was not built`);
  return java ? application : withoutJava(application);
}

export async function startThreadPlayer(nameInLogs: string, built: BuiltApplication): Promise<Player> {
  const replaying: Assignment = { nameInLogs, built };
  const thread = new Worker(import.meta.filename, { workerData: { replaying } });
  const waiting = new Map<number, { resolve(outcome: Outcome): void; reject(error: unknown): void }>();
  let failure: unknown;
  let sent = 0;
  thread.on("error", (error) => {
    failure = error;
  });
  const exited = new Promise<void>((done) =>
    thread.once("exit", () => {
      failure ??= new Error("the application's code ended a thread of the replay");
      for (const { reject } of waiting.values()) reject(failure);
      done();
    }),
  );
  await Promise.race([once(thread, "message"), exited.then(() => Promise.reject(failure))]);
  thread.on("message", ({ id, outcome }: { id: number; outcome: Outcome }) => {
    waiting.get(id)?.resolve(outcome);
    waiting.delete(id);
  });
  return {
    play: (recording) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.set(++sent, { resolve, reject });
        thread.postMessage({ id: sent, recording } satisfies Request);
      }),
    stop() {
      thread.postMessage("stop" satisfies Request);
      return exited;
    },
  };
}

async function serve(port: MessagePort, { nameInLogs, built }: Assignment): Promise<void> {
  const player = await startPlayer(nameInLogs, () => loadBuilt(built));
  port.on("message", async (request: Request) => {
    // In a thread, `exit` ends only the thread, and with it any timers of the application.
    if (request === "stop") return player.stop().then(() => process.exit());
    port.postMessage({ id: request.id, outcome: await player.play(request.recording) });
  });
  port.postMessage("ready");
}

if (parentPort && workerData?.replaying) await serve(parentPort, workerData.replaying);
