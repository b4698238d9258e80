// The form items that hand parameters to something else and take its result.
import { type Context, computed, type Target } from "./context.ts";
import { locate } from "./navigate.ts";
import { type Return, reason, semantic, VxmlEvent } from "./signals.ts";
import type { Filling } from "./telephony.ts";
import { children, required, type Tag, tokens, where } from "./xml.ts";

export type Parameters = Readonly<Record<string, unknown>>;
/** `open` fetches the subdialog's first page. */
export type RunSubdialog = (
  open: () => Promise<Target>,
  parameters: Parameters,
) => Promise<Return["outcome"]>;

const parametersOf = ({ scope }: Context, tag: Tag): Parameters =>
  Object.fromEntries(
    children(tag, "param").map((param) => [
      required(param, "name"),
      param.attributes.value ?? scope.value(required(param, "expr")),
    ]),
  );

export async function subdialog(context: Context, tag: Tag, run: RunSubdialog): Promise<Filling> {
  const parameters = parametersOf(context, tag);
  const address = computed(context, tag, "src", "srcexpr") ?? required(tag, "src");
  const outcome = await run(async () => {
    const target = await locate(context, tag, address, tokens(tag.attributes.namelist));
    const declared = target.dialog ? children(target.dialog, "var").map((v) => v.attributes.name) : [];
    const stray = Object.keys(parameters).find((name) => !declared.includes(name));
    if (stray) throw semantic(`${where(tag)} passes "${stray}", which ${address} does not declare`);
    return target;
  }, parameters);
  if (outcome instanceof VxmlEvent) throw outcome;
  return { value: outcome };
}

export async function object(context: Context, tag: Tag): Promise<Filling> {
  const { objects = {} } = context.line.options;
  const { classid = "" } = tag.attributes;
  const run = Object.hasOwn(objects, classid) ? objects[classid] : undefined;
  if (!run) throw new VxmlEvent("error.unsupported.objectname", where(tag));
  const parameters = parametersOf(context, tag);
  try {
    // An object that left its variable undefined would be run again and again.
    return { value: (await run(parameters)) ?? null };
  } catch (error) {
    throw new VxmlEvent("error.noresource", `${where(tag)}: ${reason(error)}`);
  }
}
