// Whether an element can really run in a replay, and if not, why.
import { isOpeningHours } from "../../builtins/elements/hours/in-flow.ts";
import type { ElementComponent, Role } from "../../core/flow/components/component.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { ElementNode, Flow, LocalHotlink, Source } from "../../core/flow/graph.ts";
import type { Dialog } from "../../core/vxml/page.ts";
import { asLogged, browserError, MASK, type Recording } from "../../cvp/logs/recording.ts";
import { itemsOf } from "./caller.ts";
import { HANG_UP, handlerTaken } from "./logged-outcome.ts";
import type { PlayedVisit, Reason } from "./playback.ts";

/** Not `com.cisco`, which holds custom code too, and elements that hand on data from ICM. */
const SERVER_CLASS = /^com\.audium\.server\./;

/** Handlers of these are reached by what the caller does. */
const CALLER_EVENTS = /^(?:noinput|nomatch|help)$/;

/** What the code alone tells. */
export function reasonInCode(registry: Registry, role: Role, source: Source): Reason | undefined {
  if (typeof source !== "string") return "uri" in source ? "backend" : "unlogged";
  const found = registry.find(role, source);
  if (!found || ("unported" in found && found.unported)) return "unported";
  return "backend" in found && found.backend ? "backend" : undefined;
}

/** The server's own elements and their counterparts keep to their settings. Any other code may set any session data. */
export function isBuiltIn(registry: Registry, source: Source, found: ElementComponent | undefined): boolean {
  if (!found) return typeof source === "string" && SERVER_CLASS.test(source);
  // By name, because an application's bundle holds its own copy of the library.
  const listed = registry.all.some(({ layer, name }) => layer === "built-in" && name === found.name);
  return (listed && found.name !== "VoiceXML Insert") || SERVER_CLASS.test(found.javaClass ?? "");
}

/** The hotlink by which the caller left, if the flow has it. */
export const hotlinkTaken = (
  { recorded }: PlayedVisit,
  hotlinks: readonly LocalHotlink[],
): LocalHotlink | undefined =>
  hotlinks.find(
    ({ name, event }) => !event && asLogged(name) === asLogged(recorded.hotlink ?? recorded.exit),
  );

/** What the log tells of one visit. */
export function reasonInLog(
  flow: Flow,
  { parameters }: Recording,
  { recorded }: PlayedVisit,
  node: ElementNode,
  link: LocalHotlink | undefined,
): Reason | undefined {
  // An operator's closure lay in the application's data, which a replay does not have.
  const wasClosed = recorded.data.some(({ name, value }) => name === "closedByOperator" && value === "true");
  if (wasClosed && isOpeningHours(node)) return "backend";
  if (node.kind !== "voice") return undefined;
  const handler = handlerTaken(flow, node, recorded);
  const byCaller = handler?.names.some((name) => CALLER_EVENTS.test(name) || HANG_UP.test(name));
  if (!byCaller && (handler || recorded.hotevent !== undefined || browserError(recorded))) return "event";
  if (recorded.interactions.some(({ value }) => value.trim() === MASK)) return "masked";
  if (link && !link.dtmf?.length && !link.speech?.length) return "grammar";
  // A Subdialog Start gets its parameters from the invoking page, and the log shows only those of the request.
  const wanted = String(node.component).includes("Subdialog") ? (node.config.settings.Parameter ?? []) : [];
  return wanted.some((name) => name !== "" && !parameters.some(([given]) => given === name))
    ? "unlogged"
    : undefined;
}

function fetchesGrammar(part: unknown): boolean {
  if (typeof part !== "object" || part === null) return false;
  const { kind, src } = part as { kind?: unknown; src?: unknown };
  return (
    (kind === "external" && !String(src).startsWith("builtin:")) || Object.values(part).some(fetchesGrammar)
  );
}

/** What the page that the element made tells. */
export function reasonInPage(
  { visits }: Recording,
  { recorded }: PlayedVisit,
  dialog: Dialog,
): Reason | undefined {
  const items = itemsOf(dialog);
  const scripts = [dialog, ...dialog.forms].flatMap((scope) => scope.scripts ?? []);
  if (
    items.some(({ kind }) => kind === "subdialog" || kind === "object") ||
    scripts.some((script) => "src" in script)
  )
    return "backend";
  if (fetchesGrammar(dialog)) return "grammar";
  // A logging level may leave interactions out altogether.
  const unheard = recorded.exit !== "" && visits.every(({ interactions }) => interactions.length === 0);
  return unheard && items.some(({ kind }) => kind === "field") ? "unlogged" : undefined;
}
