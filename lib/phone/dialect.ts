// What a Cisco IOS gateway without a speech server cannot listen for, by its programmer's guide.
import { type Context, property } from "./context.ts";
import { activeOwners } from "./recognize.ts";
import { badFetch, VxmlEvent } from "./signals.ts";
import { children, ownText, type Tag, tokens, where } from "./xml.ts";

const isRegex = ({ attributes }: Tag): boolean => attributes.type === "application/grammar+regex";
const isBuiltIn = ({ attributes }: Tag): boolean => attributes.src?.startsWith("builtin:dtmf/") === true;
const holdsRegex = (tag: Tag): boolean => isRegex(tag) || children(tag).some(holdsRegex);

export function verifyDialect(context: Context, item: Tag): void {
  if (context.line.options.dialect !== "cisco-ios") return;
  const grammars = activeOwners(context, item).flatMap((owner) => children(owner, "grammar"));
  const misplaced = grammars.find((grammar) => isRegex(grammar) && grammar.parent?.name === "form");
  if (misplaced) throw badFetch(`${where(misplaced)}: a form's grammar cannot be a regex`);
  const branching = grammars.find((grammar) => isRegex(grammar) && ownText(grammar).includes("|"));
  if (branching) throw badFetch(`${where(branching)}: a regex cannot hold "|"`);
  const standard = grammars.find((grammar) => !isRegex(grammar) && !isBuiltIn(grammar));
  const hasRegex = context.within.some(holdsRegex);
  if (standard && hasRegex) throw badFetch(`${where(standard)}: XML and regex grammars cannot be mixed`);
  // Without a regex grammar, built-in types and options become XML grammars too.
  if (!hasRegex || tokens(property(context, "inputmodes")).includes("voice")) {
    throw new VxmlEvent("error.noresource", `${where(standard ?? item)} needs a speech server`);
  }
}
