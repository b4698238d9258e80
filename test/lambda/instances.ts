// A packaged function under AWS's own runtime client. An instance takes one event at a time, and is frozen in between.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { close, listen } from "../../lib/tools/stack/servers.ts";
import { root } from "../support/cli.ts";

function unpacked(out, { name, zip }) {
  const folder = join(out, "task", name);
  for (const [file, bytes] of Object.entries(unzipSync(readFileSync(join(out, zip))))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), bytes);
  }
  return folder;
}

function commandFor({ runtime, handler }, folder) {
  if (runtime.startsWith("java"))
    return ["java", ["-cp", `${folder}:${folder}/lib/*`, join(import.meta.dirname, "Bootstrap.java")]];
  const client = join(root, "node_modules/aws-lambda-ric/index.mjs");
  return [
    process.execPath,
    ["--require", join(import.meta.dirname, "native-transport.cjs"), client, handler],
  ];
}

/** One process, and the Runtime API that it asks for its events. */
async function startInstance(definition, folder, env, log) {
  let asking = Promise.withResolvers();
  let reply = Promise.withResolvers();
  const api = createServer(async (request, response) => {
    if (request.url.endsWith("/next")) return asking.resolve(response);
    const body = await json(request);
    response.writeHead(202).end();
    if (request.url.endsWith("/response")) reply.resolve(body);
    else reply.reject(new Error(`${body.errorType}: ${body.errorMessage}`));
  });
  const child = spawn(...commandFor(definition, folder), {
    cwd: folder,
    env: {
      ...env,
      PATH: process.env.PATH,
      _HANDLER: definition.handler,
      LAMBDA_TASK_ROOT: folder,
      AWS_LAMBDA_RUNTIME_API: new URL(await listen(api, 0)).host,
      AWS_LAMBDA_FUNCTION_NAME: definition.fullName,
      AWS_LAMBDA_LOG_GROUP_NAME: `/aws/lambda/${definition.fullName}`,
      AWS_LAMBDA_LOG_STREAM_NAME: randomUUID(),
      AWS_LAMBDA_FUNCTION_VERSION: "$LATEST",
      AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(definition.memoryMb),
      AWS_LAMBDA_NODEJS_USE_ALTERNATIVE_CLIENT_1: "true",
    },
  });
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => log.push(line));
  const exited = once(child, "exit");
  const died = exited.then(() =>
    Promise.reject(new Error(`${definition.name} exited:\n${log.slice(-20).join("\n")}`)),
  );
  died.catch(() => {});
  return {
    async invoke(event) {
      const timer = setTimeout(() => child.kill("SIGKILL"), definition.timeoutMs);
      try {
        child.kill("SIGCONT");
        const next = await Promise.race([asking.promise, reply.promise, died]);
        asking = Promise.withResolvers();
        next
          .writeHead(200, {
            "lambda-runtime-aws-request-id": randomUUID(),
            "lambda-runtime-deadline-ms": Date.now() + definition.timeoutMs,
            "lambda-runtime-invoked-function-arn": definition.arn,
          })
          .end(JSON.stringify(event));
        // Lambda freezes an instance once it has asked for its next event.
        await Promise.race([Promise.allSettled([reply.promise, asking.promise]), died]);
        child.kill("SIGSTOP");
        return await reply.promise;
      } finally {
        clearTimeout(timer);
        reply = Promise.withResolvers();
      }
    },
    isAlive: () => child.exitCode === null && child.signalCode === null,
    async stop() {
      child.kill("SIGKILL");
      await Promise.all([exited, close(api)]);
    },
  };
}

export function lambdaFunction(out, definition, env) {
  const folder = unpacked(out, definition);
  const log = [];
  const all = [];
  const idle = [];
  return {
    log,
    async invoke(event) {
      const instance = idle.pop() ?? (await startInstance(definition, folder, env, log));
      if (!all.includes(instance)) all.push(instance);
      return instance.invoke(event).finally(() => instance.isAlive() && idle.push(instance));
    },
    /** Ends every instance, so that the next event meets a cold one. */
    async stop() {
      idle.length = 0;
      await Promise.all(all.splice(0).map((instance) => instance.stop()));
    },
  };
}
