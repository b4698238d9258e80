// QuickJS, with hard limits. A script reaches nothing outside but the one function that it is handed.
import { createContext, Script } from "node:vm";
import imported from "@jitl/quickjs-singlefile-cjs-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from "quickjs-emscripten-core";

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => never };

// Node and esbuild give this CommonJS package's whole exports as its default, and `newVariant` would then drop our options.
const variant: QuickJSSyncVariant = Object(imported).default ?? imported;

const TIME_LIMIT_MS = 1000;
const STACK_BYTES = 128 * 1024;
const MEMORY_MB = 64;
const PAGES_PER_MB = 16;

export interface Program {
  /** Source of a function. It is given `ask`, and returns the function that runs the script. */
  setUp: string;
  script: string;
  ask(question: string): string;
}

let engine: Promise<QuickJSWASMModule> | undefined;

// QuickJS's own memory limit misses some allocations, so the WebAssembly memory itself is capped.
const newEngine = (): Promise<QuickJSWASMModule> =>
  newQuickJSWASMModuleFromVariant(
    newVariant(variant, {
      wasmMemory: new WebAssembly.Memory({ initial: 16 * PAGES_PER_MB, maximum: MEMORY_MB * PAGES_PER_MB }),
    }),
  );

// Node's watchdog, unlike QuickJS's interrupts, also stops long built-in operations and the helpers.
const watched = { context: createContext({}), script: new Script("work()") };

function withinTimeLimit<Result>(work: () => Result): Result {
  watched.context.work = work;
  try {
    return watched.script.runInContext(watched.context, { timeout: TIME_LIMIT_MS });
  } finally {
    watched.context.work = undefined;
  }
}

function evaluate(context: QuickJSContext, { setUp, script, ask }: Program): string {
  context.runtime.setMaxStackSize(STACK_BYTES);
  const host = context.newFunction("ask", (question) => context.newString(ask(context.getString(question))));
  const prepare = context.unwrapResult(context.evalCode(`(${setUp})`, "helpers", { type: "global" }));
  const run = context.unwrapResult(context.callFunction(prepare, context.undefined, host));
  const source = context.newString(script);
  // Only the script is timed: on a cold start, setting up includes compiling the engine.
  const result = context.unwrapResult(
    withinTimeLimit(() => context.callFunction(run, context.undefined, source)),
  );
  const text = context.getString(result);
  for (const handle of [host, prepare, run, source, result]) handle.dispose();
  context.dispose();
  return text;
}

/** Runs a program in a context of its own, and gives the text that it returns. */
export async function runSandboxed(program: Program): Promise<string> {
  engine ??= newEngine();
  const awaited = engine;
  const module = await awaited;
  if (engine !== awaited) return runSandboxed(program);
  try {
    return evaluate(module.newContext(), program);
  } catch (error) {
    // An engine stopped halfway cannot be trusted with the next call's script.
    engine = undefined;
    const { code, message } = Object(error) as { code?: string; message?: string };
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw new Error(`it ran for more than ${TIME_LIMIT_MS} ms`);
    throw new Error(`it passed the sandbox's limit on stack or memory (${MEMORY_MB} MB): ${message}`);
  }
}
