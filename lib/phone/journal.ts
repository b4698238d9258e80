// Lets a call stop in one process and go on in another. Each open subdialog keeps its current page and what has come from
// outside since that page was entered. Running the page again on the same answers brings the interpreter to the same place.
import type { Result } from "./context.ts";
import type { Cookie } from "./cookies.ts";
import type { Moment, Sandbox } from "./sandbox.ts";
import { type Return, Stop, VxmlEvent } from "./signals.ts";
import type { Step } from "./step.ts";
import type { CallResult } from "./types.ts";

export interface Loaded {
  text: string;
  url: string;
}

type Settled<Value> = { value: Value } | { event: string; message?: unknown };
type Outcome = Return["outcome"];

type Entry =
  | { kind: "step"; step: Step; moment: Moment }
  | { kind: "load"; loaded: Settled<Loaded> }
  | { kind: "subdialog"; outcome: Settled<Record<string, unknown>>; moment: Moment };

/** Where a frame came into its current page. */
export interface Entrance {
  page: Loaded;
  /** `address` is what the root was asked for by. */
  root?: Loaded & { address: string };
  /** Its place among the page's dialogs. */
  dialog: number;
  parameters: Readonly<Record<string, unknown>>;
  carried?: Result;
  /** The application scope, if it has outlived an earlier page. */
  variables?: string;
}

type Resources = Record<string, Settled<Loaded>>;

interface Frame {
  /** Absent from the outermost frame, which only fetches the first page. */
  entrance?: Entrance & { moment: Moment };
  /** What it takes to run the root document's scripts again. */
  application?: { moment: Moment; resources: Resources };
  grammars: Resources;
  entries: Entry[];
}

/** Plain JSON. It holds what the caller entered on the current pages, so it is as secret as a PIN. */
export interface Checkpoint {
  frames: Frame[];
  cookies: [string, Cookie][];
  /** Of the latest moment. */
  seed: number;
  ended?: CallResult["ended"];
}

const newFrame = (): Frame => ({ grammars: {}, entries: [] });

const failed = ({ name, message }: VxmlEvent): Settled<never> => ({ event: name, message });

async function settled<Value>(work: () => Promise<Value>): Promise<Settled<Value>> {
  try {
    return { value: await work() };
  } catch (thrown) {
    if (thrown instanceof VxmlEvent) return failed(thrown);
    throw thrown;
  }
}

function unwrapped<Value>(outcome: Settled<Value>): Value {
  if ("value" in outcome) return outcome.value;
  throw new VxmlEvent(outcome.event, outcome.message);
}

export class Journal {
  readonly cookies: Map<string, Cookie>;
  /** Until the call has caught up with its checkpoint, nothing is played or dialled. */
  isReplaying: boolean;
  readonly #from: Checkpoint;
  readonly #now: number;
  readonly #frames: Frame[];
  /** For each frame that is open in this run, how many of its entries have been used. */
  readonly #used = [0];
  #seed: number;
  #resources: Resources | undefined;
  #grammarLoads = 0;
  #sandbox: Sandbox | undefined;
  #line: { ended: Checkpoint["ended"] } = { ended: undefined };

  /**
   * @param now the time that scripts see, in epoch milliseconds. It stands still.
   * @param from a checkpoint, or for a new call the seed of its scripts' random numbers.
   */
  constructor(now: number, from: Checkpoint | number) {
    this.isReplaying = typeof from !== "number";
    this.#from = typeof from === "number" ? { frames: [newFrame()], cookies: [], seed: from } : from;
    this.#frames = structuredClone(this.#from.frames);
    this.cookies = new Map(this.#from.cookies);
    this.#seed = this.#from.seed;
    this.#now = now;
  }

  attach(sandbox: Sandbox, line: { ended: Checkpoint["ended"] }): void {
    this.#sandbox = sandbox;
    this.#line = line;
  }

  /** To be taken while the call waits in `answer` or in `fetch`. A call that starts from it waits there again. */
  checkpoint(): Checkpoint {
    const { ended } = this.#line;
    return structuredClone({ frames: this.#frames, cookies: [...this.cookies], seed: this.#seed, ended });
  }

  /** Whether the request under way is for a grammar or a root document's script, where no checkpoint can be taken. */
  get isLoadingResource(): boolean {
    return this.#resources !== undefined || this.#grammarLoads > 0;
  }

  get #frame(): Frame {
    return this.#frames[this.#used.length - 1] as Frame;
  }

  get #next(): Entry | undefined {
    return this.#frame.entries[this.#used.at(-1) as number];
  }

  #advance(): void {
    this.#used.push((this.#used.pop() as number) + 1);
  }

  #newMoment(): Moment {
    return { at: this.#now, seed: ++this.#seed };
  }

  async #entry<Kind extends Entry["kind"]>(
    kind: Kind,
    make: () => Promise<Entry & { kind: Kind }>,
  ): Promise<Entry & { kind: Kind }> {
    let entry = this.#next;
    if (entry ? entry.kind !== kind : this.#frames.length > this.#used.length)
      throw new Stop("error", "the page did not run as it had before its checkpoint");
    if (!entry) {
      if (this.isReplaying) this.#line.ended ??= this.#from.ended;
      this.isReplaying = false;
      entry = await make();
      this.#frame.entries.push(entry);
    }
    this.#advance();
    if ("moment" in entry) this.#sandbox?.fix(entry.moment);
    return entry as Entry & { kind: Kind };
  }

  async step(ask: () => Promise<Step>): Promise<Step> {
    const make = async () => ({ kind: "step", step: await ask(), moment: this.#newMoment() }) as const;
    return (await this.#entry("step", make)).step;
  }

  async load(url: URL, fetch: () => Promise<Loaded>): Promise<Loaded> {
    if (this.#resources) return this.#once(this.#resources, url, fetch);
    const make = async () => ({ kind: "load", loaded: await settled(fetch) }) as const;
    return unwrapped((await this.#entry("load", make)).loaded);
  }

  /** Grammars are kept by address, because the order in which they are needed differs from run to run. */
  async loadGrammar(url: URL, fetch: () => Promise<Loaded>): Promise<Loaded> {
    this.#grammarLoads++;
    return this.#once(this.#frame.grammars, url, fetch).finally(() => this.#grammarLoads--);
  }

  async #once(resources: Resources, { href }: URL, fetch: () => Promise<Loaded>): Promise<Loaded> {
    resources[href] ??= await settled(fetch);
    return unwrapped(resources[href]);
  }

  /** Begins a page, and forgets the one before it with all its steps. */
  enter(entrance: Entrance): void {
    const application = entrance.variables === undefined ? undefined : this.#frame.application;
    const moment = this.#newMoment();
    this.#frames[this.#used.length - 1] = { ...newFrame(), entrance: { ...entrance, moment }, application };
    this.#used[this.#used.length - 1] = 0;
    this.#sandbox?.fix(moment);
  }

  /** Runs the scripts of the application's document, on the same clock and files each time. */
  async initializeApplication(initialize: () => Promise<void>): Promise<void> {
    const frame = this.#frame;
    const { moment } = frame.entrance as { moment: Moment };
    // The page's own scripts start from its seed, and are not to draw the same numbers.
    frame.application ??= { moment: { ...moment, seed: ~moment.seed }, resources: {} };
    this.#sandbox?.fix(frame.application.moment);
    this.#resources = frame.application.resources;
    try {
      await initialize();
    } finally {
      this.#resources = undefined;
      this.#sandbox?.fix(moment);
    }
  }

  /**
   * A subdialog that has returned leaves only its outcome.
   * @param open fetches its first page, unless the subdialog is taken up at an entrance.
   */
  async subdialog<Opened>(
    open: () => Promise<Opened>,
    run: (start: { opened: Opened } | { entrance: Entrance }) => Promise<Outcome>,
  ): Promise<Outcome> {
    const depth = this.#used.length;
    const mark = this.#used.at(-1) as number;
    if (this.#next?.kind !== "subdialog") {
      const entrance = this.#next ? undefined : this.#frames[depth]?.entrance;
      const outcome = await settled(async () => {
        const start = entrance ? { entrance } : { opened: await open() };
        this.#frame.entries.length = mark;
        this.#frames[depth] ??= newFrame();
        this.#used.push(0);
        if (entrance) this.#sandbox?.fix(entrance.moment);
        const returned = await run(start);
        if (returned instanceof VxmlEvent) throw returned;
        return returned;
      });
      this.#frames.length = depth;
      this.#used.splice(depth - 1, Number.POSITIVE_INFINITY, mark);
      this.#frame.entries.splice(mark, Number.POSITIVE_INFINITY, {
        kind: "subdialog",
        outcome,
        moment: this.#newMoment(),
      });
    }
    const { outcome, moment } = this.#next as Entry & { kind: "subdialog" };
    this.#advance();
    this.#sandbox?.fix(moment);
    return "value" in outcome ? outcome.value : new VxmlEvent(outcome.event, outcome.message);
  }
}
