import type { QuickJSContext } from "quickjs-emscripten";
import { reason, Stop, semantic } from "./signals.ts";

const TIME_LIMIT_MS = 2000;
const STACK_BYTES = 128 * 1024;
const MEMORY_BYTES = 64 * 1024 * 1024;

/** The ECMAScript engine of one call. Pages' scripts reach nothing outside it. */
export class Sandbox {
  readonly #context: QuickJSContext;
  #deadline = 0;
  #broken = false;

  private constructor(context: QuickJSContext) {
    this.#context = context;
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setMemoryLimit(MEMORY_BYTES);
    context.runtime.setInterruptHandler(() => performance.now() > this.#deadline);
  }

  static async open(): Promise<Sandbox> {
    // A module per call, so that a script which breaks the engine breaks no other call.
    const { newQuickJSWASMModule } = await import("quickjs-emscripten");
    return new Sandbox((await newQuickJSWASMModule()).newContext());
  }

  /** Runs `code` and gives its result if that is a string. `source` names the code in errors. */
  run(code: string, source: string): string | undefined {
    const context = this.#context;
    const quoted = JSON.stringify(source.trim().slice(0, 120));
    this.#deadline = performance.now() + TIME_LIMIT_MS;
    let result: ReturnType<QuickJSContext["evalCode"]>;
    try {
      result = context.evalCode(code, "page", { type: "global" });
    } catch (error) {
      this.#broken = true;
      throw new Stop("error", `the script engine failed in ${quoted}: ${reason(error)}`);
    }
    if (!result.error) {
      return result.value.consume((v) => (context.typeof(v) === "string" ? context.getString(v) : undefined));
    }
    const late = performance.now() > this.#deadline;
    const thrown = result.error.consume((error) => context.dump(error));
    if (late) throw new Stop("error", `endless loop: ${quoted} ran for more than ${TIME_LIMIT_MS} ms`);
    throw semantic(`${thrown?.message ?? thrown} in ${quoted}`);
  }

  dispose(): void {
    // A broken engine cannot be unwound; the garbage collector takes its whole module.
    if (!this.#broken) this.#context.dispose();
  }
}
