import type {
  QuickJSContext,
  QuickJSHandle,
  QuickJSSyncVariant,
  QuickJSWASMModule,
} from "quickjs-emscripten-core";
import { reason, Stop, semantic } from "./signals.ts";

const TIME_LIMIT_MS = 2000;
const STACK_BYTES = 128 * 1024;
const MEMORY_BYTES = 64 * 1024 * 1024;
/** A module costs more to make than a short call does, so there are enough for the calls that a replay runs at once. */
const MAX_SPARE_MODULES = 16;

/** What `Date` says, and the seed of `Math.random`. */
export interface Moment {
  at: number;
  seed: number;
}

/** Gives the sandbox `__moment`, which its clock and its random numbers (Mulberry32) then follow. */
const FOLLOW_MOMENT = `var __moment; {
  const Real = Date;
  globalThis.Date = function Date(...given) {
    if (!new.target) return String(new Real(__moment.at));
    return Reflect.construct(Real, given.length > 0 ? given : [__moment.at], new.target);
  };
  Object.assign(Date, { prototype: Real.prototype, parse: Real.parse, UTC: Real.UTC, now: () => __moment.at });
  Math.random = () => {
    let bits = (__moment.seed = (__moment.seed + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}`;

/** A module serves one call at a time, so that a script which breaks the engine breaks no other call. */
const spareModules: QuickJSWASMModule[] = [];

async function takeModule(): Promise<QuickJSWASMModule> {
  const spare = spareModules.pop();
  if (spare) return spare;
  const { newQuickJSWASMModuleFromVariant } = await import("quickjs-emscripten-core");
  const { default: variant } = await import("@jitl/quickjs-singlefile-cjs-release-sync");
  return newQuickJSWASMModuleFromVariant(variant as unknown as QuickJSSyncVariant);
}

/** The ECMAScript engine of one call. Pages' scripts reach nothing outside it. */
export class Sandbox {
  readonly #context: QuickJSContext;
  readonly #module: QuickJSWASMModule;
  /** By their source. */
  readonly #functions = new Map<string, QuickJSHandle>();
  #isFixed = false;
  #deadline = 0;
  #broken = false;

  private constructor(module: QuickJSWASMModule) {
    const context = module.newContext();
    this.#module = module;
    this.#context = context;
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setMemoryLimit(MEMORY_BYTES);
    context.runtime.setInterruptHandler(() => performance.now() > this.#deadline);
  }

  static async open(): Promise<Sandbox> {
    return new Sandbox(await takeModule());
  }

  /** Stops the clock at a time, and starts the random numbers from a seed. */
  fix(moment: Moment): void {
    this.run(`${this.#isFixed ? "" : FOLLOW_MOMENT} __moment = ${JSON.stringify(moment)};`, "the clock");
    this.#isFixed = true;
  }

  /** Runs `code` and gives its result if that is a string. `source` names the code in errors. */
  run(code: string, source: string): string | undefined {
    return this.#textOf(this.#evaluate(code, source));
  }

  /** Like `run`, for a function that is called often and so is compiled once. It gets its arguments as one JSON text. */
  call(code: string, args: readonly unknown[], source: string): string | undefined {
    const context = this.#context;
    const compiled = this.#functions.get(code) ?? this.#evaluate(`(${code})`, source);
    this.#functions.set(code, compiled);
    const call = () =>
      context
        .newString(JSON.stringify(args))
        .consume((json) => context.callFunction(compiled, context.undefined, json));
    return this.#textOf(this.#limited(call, source));
  }

  #evaluate(code: string, source: string): QuickJSHandle {
    return this.#limited(() => this.#context.evalCode(code, "page", { type: "global" }), source);
  }

  #textOf(handle: QuickJSHandle): string | undefined {
    const context = this.#context;
    return handle.consume((value) =>
      context.typeof(value) === "string" ? context.getString(value) : undefined,
    );
  }

  /** Enters the engine with a time limit, and turns what is thrown there into the call's own signals. */
  #limited(enter: () => ReturnType<QuickJSContext["evalCode"]>, source: string): QuickJSHandle {
    const context = this.#context;
    const quote = (): string => JSON.stringify(source.trim().slice(0, 120));
    this.#deadline = performance.now() + TIME_LIMIT_MS;
    let result: ReturnType<typeof enter>;
    try {
      result = enter();
    } catch (error) {
      this.#broken = true;
      throw new Stop("error", `the script engine failed in ${quote()}: ${reason(error)}`);
    }
    if (!result.error) return result.value;
    const late = performance.now() > this.#deadline;
    const thrown = result.error.consume((error) => context.dump(error));
    if (late) throw new Stop("error", `endless loop: ${quote()} ran for more than ${TIME_LIMIT_MS} ms`);
    throw semantic(`${thrown?.message ?? thrown} in ${quote()}`);
  }

  dispose(): void {
    // A broken engine cannot be unwound; the garbage collector takes its whole module.
    if (this.#broken) return;
    for (const compiled of this.#functions.values()) compiled.dispose();
    this.#context.dispose();
    if (spareModules.length < MAX_SPARE_MODULES) spareModules.push(this.#module);
  }
}
