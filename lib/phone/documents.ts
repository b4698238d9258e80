import { type EventCounts, handle } from "./catches.ts";
import { type Call, type Context, ItemTransition, type Target, Transition } from "./context.ts";
import { entranceAt, targetAt } from "./entrance.ts";
import { executeTag } from "./execute.ts";
import { Form } from "./form.ts";
import type { Parameters, RunSubdialog } from "./invoke.ts";
import type { Entrance } from "./journal.ts";
import { Return, Stop } from "./signals.ts";
import { children, type Tag } from "./xml.ts";

const MAX_SUBDIALOG_DEPTH = 50;

async function initialize(context: Context, document: Tag): Promise<void> {
  const counts: EventCounts = new Map();
  for (const tag of children(document, "var", "script", "data")) {
    await executeTag(context, tag).catch((thrown) => handle(context, thrown, counts));
  }
}

/** The documents of one execution context: the call's first page or a subdialog, and all they lead to. */
class Documents {
  readonly #call: Call;
  #application: Context | undefined;
  #leaf: Context | undefined;

  constructor(call: Call) {
    this.#call = call;
  }

  /** The application scope for a checkpoint, if the target keeps it. */
  variablesFor({ page, root }: Target): string | undefined {
    return this.#application?.page === (root ?? page) ? this.#application.scope.saved() : undefined;
  }

  /**
   * The context of a page, keeping the variables of whatever is already loaded.
   * @param variables from a checkpoint, for an application scope that has to be made anew.
   */
  async enter({ page, root }: Target, variables?: string): Promise<Context> {
    // A page without a root is its own application.
    const top = root ?? page;
    if (this.#application?.page !== top) {
      const scope = this.#call.session.child("application", "document");
      scope.declare("lastresult$");
      this.#application = { ...this.#call, page: top, root, application: scope, scope, within: [top] };
      const context = { ...this.#application, page };
      const { journal } = this.#call.line.options;
      await (journal?.initializeApplication(() => initialize(context, top)) ?? initialize(context, top));
      if (journal && root) scope.noteObjects();
      if (variables !== undefined) scope.restore(variables);
    }
    const application = this.#application;
    if (page === top) return application;
    if (this.#leaf?.page !== page) {
      const scope = application.scope.child("document");
      this.#leaf = { ...application, page, root, scope, within: [page, top] };
      await initialize(this.#leaf, page);
    }
    return this.#leaf;
  }
}

/** Runs dialogs in an execution context of their own until one returns. */
export async function runSubdialog(
  call: Call,
  open: () => Promise<Target>,
  parameters: Parameters,
  depth = 0,
): Promise<Return["outcome"]> {
  const { journal } = call.line.options;
  if (!journal) return runDialogs(call, await open(), { parameters }, depth);
  return journal.subdialog(open, (start) =>
    "opened" in start
      ? runDialogs(call, start.opened, { parameters }, depth)
      : runDialogs(call, targetAt(start.entrance), { ...start.entrance, isResumed: true }, depth),
  );
}

type Start = Pick<Entrance, "parameters" | "carried" | "variables"> & { isResumed?: boolean };

async function runDialogs(
  call: Call,
  target: Target,
  start: Start,
  depth: number,
): Promise<Return["outcome"]> {
  if (depth > MAX_SUBDIALOG_DEPTH) {
    throw new Stop("error", `endless loop: subdialogs nest more than ${MAX_SUBDIALOG_DEPTH} deep`);
  }
  const documents = new Documents(call);
  const nested: RunSubdialog = (inner, values) =>
    runSubdialog({ ...call, isSubdialog: true }, inner, values, depth + 1);
  let { parameters, carried } = start;
  let entered = start.isResumed ? target.page : undefined;
  for (;;) {
    try {
      if (target.page !== entered)
        call.line.options.journal?.enter({
          ...entranceAt(target),
          parameters,
          carried,
          variables: documents.variablesFor(target),
        });
      const variables = target.page === entered ? start.variables : undefined;
      entered = target.page;
      const context = await documents.enter(target, variables);
      if (target.dialog) await new Form(context, target.dialog, nested).run(parameters, carried);
      throw new Stop("exit");
    } catch (signal) {
      if (signal instanceof Return) return signal.outcome;
      if (signal instanceof ItemTransition) {
        throw new Stop("error", `${target.page.url} goes to the item "${signal.name}" outside any form`);
      }
      if (!(signal instanceof Transition)) throw signal;
      target = signal.target;
      carried = signal.result;
      parameters = {};
    }
  }
}
