import { type EventCounts, handle } from "./catches.ts";
import {
  type Context,
  type FormControl,
  ItemTransition,
  property,
  type Result,
  Transition,
} from "./context.ts";
import { verifyDialect } from "./dialect.ts";
import { INPUT_ITEMS } from "./document-rules.ts";
import { execute, executeTag, follow } from "./execute.ts";
import { object, type Parameters, type RunSubdialog, subdialog } from "./invoke.ts";
import { playItemPrompts } from "./prompts.ts";
import { questionOf } from "./question.ts";
import { recognize } from "./recognize.ts";
import { badFetch, VxmlEvent } from "./signals.ts";
import { milliseconds } from "./step.ts";
import { type Filling, record, transfer } from "./telephony.ts";
import { keysCollected } from "./type-ahead.ts";
import { waitOf } from "./wait.ts";
import { children, type Tag, tokens, where } from "./xml.ts";

interface Item {
  readonly tag: Tag;
  readonly name: string;
  readonly counts: EventCounts;
  visits: number;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** The part of an interpretation that a field's slot names. */
const slotValue = ({ tag, name }: Item, interpretation: unknown): unknown =>
  (tag.attributes.slot ?? name)
    .split(".")
    .reduce((value, key) => (isObject(value) ? value[key] : undefined), interpretation);

/** One run of the form interpretation algorithm. A menu is a form whose only item is itself. */
export class Form implements FormControl {
  readonly #dialog: Tag;
  readonly #context: Context;
  readonly #runSubdialog: RunSubdialog;
  readonly #items: Item[];
  readonly #inputs: Item[];
  readonly #counts: EventCounts = new Map();
  #prompting = true;
  #next: Item | undefined;

  constructor(page: Context, dialog: Tag, runSubdialog: RunSubdialog) {
    this.#dialog = dialog;
    this.#runSubdialog = runSubdialog;
    this.#context = {
      ...page,
      scope: page.scope.child("dialog"),
      within: [dialog, ...page.within],
      form: this,
    };
    const tags = dialog.name === "menu" ? [dialog] : children(dialog, "block", "initial", ...INPUT_ITEMS);
    this.#items = tags.map((tag, index) => {
      return { tag, name: tag.attributes.name ?? `__item${index}`, counts: new Map(), visits: 0 };
    });
    this.#inputs = this.#items.filter(({ tag }) => INPUT_ITEMS.includes(tag.name));
  }

  inputNames(): string[] {
    return this.#inputs.flatMap(({ tag }) => tag.attributes.name ?? []);
  }

  clear(names: string[] | undefined): void {
    for (const item of this.#items) {
      if (names && !names.includes(item.name) && !names.includes(`dialog.${item.name}`)) continue;
      this.#context.scope.declare(item.name);
      item.counts.clear();
      item.visits = 0;
    }
  }

  reprompt(): void {
    this.#prompting = true;
  }

  /** Returns when no item is left to visit; every other way out is thrown. */
  async run(parameters: Parameters, carried?: Result): Promise<void> {
    const context = this.#context;
    for (const tag of children(this.#dialog)) {
      await this.#guard(context, this.#counts, () => this.#initialize(tag, parameters));
    }
    if (this.#dialog.name === "menu") this.clear(undefined);
    if (carried) await this.#runFilled(this.#fillSlots(carried));
    this.#prompting = true;
    for (let done = false; !done; ) {
      context.line.spend("steps");
      await this.#guard(context, this.#counts, async () => {
        const item = this.#next ?? this.#items.find((i) => !this.#isFilled(i) && this.#isOpen(i));
        this.#next = undefined;
        if (item) await this.#visit(item);
        else done = true;
      });
    }
  }

  async #initialize(tag: Tag, parameters: Parameters): Promise<void> {
    const { scope } = this.#context;
    const { name = "", expr } = tag.attributes;
    const item = this.#items.find((candidate) => candidate.tag === tag);
    if (item) {
      // Declared first, so that it exists even when its expression fails.
      scope.declare(item.name);
      if (expr !== undefined) scope.declare(item.name, expr);
    } else if (tag.name === "var" && Object.hasOwn(parameters, name)) scope.set(name, parameters[name]);
    else if (["var", "script", "data"].includes(tag.name)) await executeTag(this.#context, tag);
  }

  #isFilled({ name }: Pick<Item, "name">): boolean {
    return this.#context.scope.isDefined(name);
  }

  #isOpen({ tag }: Item): boolean {
    if (tag.name === "initial" && this.#inputs.some((input) => this.#isFilled(input))) return false;
    return this.#context.scope.holds(tag.attributes.cond);
  }

  #inside({ tag }: Item): Context {
    const context = this.#context;
    return tag === this.#dialog ? context : { ...context, within: [tag, ...context.within] };
  }

  /** Does `work`, handling its events in `context`. Tells whether it ran to its end. */
  async #guard(context: Context, counts: EventCounts, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (thrown) {
      await this.#recover(context, counts, thrown);
      return false;
    }
  }

  async #recover(context: Context, counts: EventCounts, thrown: unknown): Promise<void> {
    // After a handler without <reprompt/>, the next item is silent, even if it is another one.
    if (thrown instanceof VxmlEvent) this.#prompting = false;
    try {
      await handle(context, thrown, counts);
    } catch (signal) {
      if (!(signal instanceof ItemTransition)) throw signal;
      this.#next = this.#items.find(({ name }) => name === signal.name);
      if (!this.#next) {
        await this.#recover(context, counts, badFetch(`${where(this.#dialog)} has no item "${signal.name}"`));
      }
    }
  }

  async #visit(item: Item): Promise<void> {
    const context = this.#inside(item);
    const prompting = this.#prompting;
    this.#prompting = true;
    let filled: Item[] = [];
    await this.#guard(context, item.counts, async () => {
      if (item.tag.name === "block") {
        context.scope.set(item.name, true);
        return execute(context, item.tag);
      }
      const prompts = prompting ? playItemPrompts(context, item.tag, ++item.visits) : [];
      filled = await this.#collect(context, item, prompts.at(-1)?.attributes.timeout);
    });
    if (filled.length > 0) await this.#runFilled(filled);
  }

  /** Gathers an item's input and gives the items that it filled. */
  async #collect(context: Context, item: Item, promptTimeout: string | undefined): Promise<Item[]> {
    const { tag } = item;
    context.line.question = () => questionOf(context, tag);
    context.line.wait = () => waitOf(context, tag, promptTimeout);
    if (tag.name === "object") return this.#fill(item, await object(context, tag));
    if (tag.name === "record") return this.#fill(item, await record(context, tag));
    if (tag.name === "transfer") return this.#fill(item, await transfer(context, tag));
    if (tag.name === "subdialog") return this.#fill(item, await subdialog(context, tag, this.#runSubdialog));
    const onHold = milliseconds(promptTimeout ?? property(context, "timeout")) === 0;
    verifyDialect(context, tag);
    const keyCount = (waiting: string) => keysCollected(context, tag, waiting);
    const step = await (onHold ? context.line.hold(keyCount) : context.line.listen(keyCount));
    const { owner, result } = await recognize(context, tag, step);
    if (owner.name === "link" || owner.name === "choice") return follow(context, owner);
    if (owner === this.#dialog) return this.#fillSlots(result);
    if (owner !== tag)
      throw new Transition({ page: owner.parent ?? context.page, root: context.root, dialog: owner }, result);
    const { interpretation } = result;
    return this.#fill(item, { value: slotValue(item, interpretation) ?? interpretation, shadow: result });
  }

  #fill(item: Item, { value, shadow, event }: Filling): Item[] {
    const { scope } = this.#context;
    scope.set(item.name, value);
    if (shadow) scope.set(`${item.name}$`, shadow);
    if (event) throw event;
    for (const { tag, name } of this.#items) if (tag.name === "initial") scope.set(name, true);
    return [item];
  }

  #fillSlots(result: Result): Item[] {
    return this.#inputs.flatMap((item) => {
      const value = item.tag.name === "field" ? slotValue(item, result.interpretation) : undefined;
      return value === undefined ? [] : this.#fill(item, { value, shadow: result });
    });
  }

  /** Runs the `<filled>` elements that the input triggers, in document order, until one is cut short. */
  async #runFilled(filled: Item[]): Promise<void> {
    for (const tag of children(this.#dialog)) {
      const item = filled.find((candidate) => candidate.tag === tag);
      const context = item ? this.#inside(item) : this.#context;
      const completed = await this.#guard(context, item?.counts ?? this.#counts, async () => {
        if (item) for (const action of children(tag, "filled")) await execute(context, action);
        else if (tag.name === "filled" && this.#triggers(tag, filled)) await execute(context, tag);
      });
      if (!completed) return;
    }
  }

  #triggers({ attributes: { namelist, mode } }: Tag, filled: Item[]): boolean {
    const names = namelist ? tokens(namelist) : this.#inputs.map(({ name }) => name);
    if (!filled.some(({ name }) => names.includes(name))) return false;
    return mode === "any" || names.every((name) => this.#isFilled({ name }));
  }
}
