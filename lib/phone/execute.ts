import { type Context, computed, ItemTransition, Transition } from "./context.ts";
import { loadData } from "./data.ts";
import { fetchTimeout, locate } from "./navigate.ts";
import { iterate, playPrompt, withImplicitPrompts } from "./prompts.ts";
import { badFetch, Return, Stop, semantic, VxmlEvent } from "./signals.ts";
import { fold, ownText, required, resolve, type Tag, tokens, where } from "./xml.ts";

/** The event that a throw, link, choice or return names, if any. */
function namedEvent(context: Context, tag: Tag): VxmlEvent | undefined {
  const name = computed(context, tag, "event", "eventexpr");
  if (name === undefined) return undefined;
  const { message, messageexpr } = tag.attributes;
  return new VxmlEvent(name, messageexpr === undefined ? message : context.scope.value(messageexpr));
}

/** Follows a goto, submit, link or choice. */
export async function follow(context: Context, tag: Tag, names?: string[]): Promise<never> {
  const address = computed(context, tag, "next", "expr");
  if (address !== undefined) throw new Transition(await locate(context, tag, address, names));
  const item = computed(context, tag, "nextitem", "expritem");
  if (item !== undefined) throw new ItemTransition(item);
  throw namedEvent(context, tag) ?? badFetch(`${where(tag)} leads nowhere`);
}

function values({ scope }: Context, namelist: string | undefined): Record<string, unknown> {
  for (const name of tokens(namelist)) scope.require(name);
  return Object.fromEntries(tokens(namelist).map((name) => [name, scope.value(name)]));
}

function chosenBranch({ scope }: Context, tag: Tag): Tag["content"] {
  const branch: Tag["content"] = [];
  let chosen = scope.holds(required(tag, "cond"));
  for (const child of tag.content) {
    if (typeof child !== "string" && (child.name === "elseif" || child.name === "else")) {
      if (chosen) break;
      chosen = child.name === "else" || scope.holds(required(child, "cond"));
    } else if (chosen) branch.push(child);
  }
  return branch;
}

async function scriptSource(context: Context, tag: Tag): Promise<string> {
  const src = computed(context, tag, "src", "srcexpr");
  if (src === undefined) return ownText(tag);
  return (await context.web.load({ url: resolve(src, tag), timeoutMs: fetchTimeout(context, tag) })).text;
}

function logText({ scope }: Context, { content, attributes: { expr } }: Tag): string {
  const parts = content.map((part) => (typeof part === "string" ? part : scope.text(required(part, "expr"))));
  return fold(`${parts.join("")} ${expr === undefined ? "" : scope.text(expr)}`);
}

export async function executeTag(context: Context, tag: Tag): Promise<void> {
  const { scope, line, form } = context;
  const { expr, cond, namelist } = tag.attributes;
  const names = namelist === undefined ? undefined : tokens(namelist);
  line.spend("steps");
  switch (tag.name) {
    case "prompt":
      if (scope.holds(cond)) playPrompt(context, tag);
      return;
    case "var":
      return scope.declare(required(tag, "name"), expr);
    case "assign":
      return scope.assign(required(tag, "name"), required(tag, "expr"));
    case "script":
      return scope.script(await scriptSource(context, tag));
    case "if":
      return executeContent(context, tag, chosenBranch(context, tag));
    case "foreach":
      for (const turn of iterate(context, tag)) await executeContent(turn, tag);
      return;
    case "clear":
      for (const name of names ?? []) scope.assign(name, "undefined");
      return form?.clear(names);
    case "reprompt":
      return form?.reprompt();
    case "data":
      return loadData(context, tag);
    case "log": {
      const text = logText(context, tag);
      return line.isReplaying ? undefined : line.options.onLog?.(text, tag.attributes.label);
    }
    case "goto":
      return follow(context, tag);
    case "submit":
      return follow(context, tag, names ?? form?.inputNames());
    case "throw":
      throw namedEvent(context, tag) ?? badFetch(`${where(tag)} names no event`);
    case "return":
      if (!context.isSubdialog) throw semantic(`${where(tag)} is not in a subdialog`);
      throw new Return(namedEvent(context, tag) ?? values(context, namelist));
    case "exit":
      values(context, namelist);
      if (expr !== undefined) scope.text(expr);
      throw new Stop("exit");
    case "disconnect":
      values(context, namelist);
      line.requireCaller();
      throw line.drop("disconnect");
    default:
      throw new VxmlEvent(`error.unsupported.${tag.name}`, where(tag));
  }
}

async function executeContent(context: Context, parent: Tag, content = parent.content): Promise<void> {
  for (const tag of withImplicitPrompts(parent, content)) await executeTag(context, tag);
}

/** Runs a block, filled or catch in an anonymous scope that starts with `variables`. */
export async function execute(
  context: Context,
  tag: Tag,
  variables: Record<string, unknown> = {},
): Promise<void> {
  const scope = context.scope.child();
  for (const [name, value] of Object.entries(variables)) scope.set(name, value);
  await executeContent({ ...context, scope }, tag);
}
