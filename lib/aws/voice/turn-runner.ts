// A turn against the store: claim, run, commit.
import { type Answer, closesCall, faultAnswer, type Report, readAnswer } from "../../core/engine/answer.ts";
import type { Call } from "../../core/engine/call.ts";
import { isSubdialog } from "../../core/engine/failures/failure-events.ts";
import { apologyPage } from "../../core/engine/failures/failure-pages.ts";
import { failCall } from "../../core/engine/failures/recovery.ts";
import { largestValue, withoutNewData } from "../../core/engine/failures/too-large.ts";
import type { Browser } from "../../core/engine/pages/browser.ts";
import { insertRootPage } from "../../core/engine/pages/insert-root.ts";
import { hasFinalPage } from "../../core/engine/pages/last-pages.ts";
import { type Addresses, rootPage } from "../../core/engine/pages/page.ts";
import { asksSecurely, logRequest, type Parameters } from "../../core/engine/requests.ts";
import { type Admission, firstTurn, nextTurn, type Outcome } from "../../core/engine/run-flow.ts";
import { maskEvents, masked } from "../../core/engine/secrets.ts";
import { type CallState, newCallState } from "../../core/engine/state.ts";
import { isRecorded, recordInterruptedRun } from "../../core/engine/work/backend-runs.ts";
import { millisecondsOf } from "../../core/flow/components/read-settings.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { ArchiveNotFetched } from "../artifacts/archive.ts";
import { referenceTo } from "../host/applications.ts";
import { ClaimWatcher } from "../host/claim-watcher.ts";
import type { Host } from "../host/host.ts";
import { waitAtMost, wasSent } from "../host/sending.ts";
import { dispatchWork } from "../host/work.ts";
import { CallTooLarge, type Claim, idOf } from "../store/calls.ts";
import { shortDigest } from "../store/packing.ts";
import { addressesOf, withCallAddresses } from "./addresses.ts";
import type { Admissions } from "./admission.ts";
import type { Start } from "./arrival.ts";
import { answerToRun, type Committed, claimOrWait } from "./claiming.ts";
import { type Deadline, FETCH_TIMEOUT_MS, isTransient } from "./deadline.ts";
import { strayRequest, UnknownApplication } from "./unserved.ts";

const EVENT_BYTES_TO_SEND = 8000;
const MAX_TRANSFERS = 10;
const MAX_INVOKE_DEPTH = 10;

const fetchTimeoutOf = ({ settings }: Call): number | undefined =>
  millisecondsOf(settings.root.properties.fetchtimeout ?? "");

/** Derived from the source call's token, so that a retried turn or a hang-up finds the same transferred call. */
const transferredToken = (token: string): string => shortDigest("transfer", token);

/**
 * An earlier attempt at this turn may have begun backend code that this attempt did not reach. If the call is
 * ending, the worker records those runs instead.
 */
function recordUnreachedRuns(call: Call, { record }: Claim): void {
  if (call.state.ending) return;
  for (const { run } of record.notedRuns) if (!isRecorded(call, run)) recordInterruptedRun(call, run);
}

/** A claim on one visit, with what is needed to write under it. */
interface ClaimedVisit {
  token: string;
  claim: Claim;
  watcher: ClaimWatcher;
}

interface TurnPlan {
  /** Returns a fresh copy of the call's state each time. */
  load(): CallState;
  run(call: Call, addresses: Addresses, admission: Admission): Promise<Outcome>;
  parameters: Parameters;
  /** Whether this request may begin the flow, and so needs admission. */
  begins(state: CallState): boolean;
}

/** Runs the turns of one HTTP request. Its methods throw when the caller can only get the apology. */
export class TurnRunner {
  readonly #host: Host;
  readonly #admissions: Admissions;
  readonly #deadline: Deadline;
  readonly #browser: Browser;
  #transfers = 0;

  constructor(host: Host, admissions: Admissions, deadline: Deadline, browser: Browser) {
    this.#browser = browser;
    this.#host = host;
    this.#admissions = admissions;
    this.#deadline = deadline;
  }

  async #open(state: CallState, watcher?: ClaimWatcher): Promise<Call> {
    const call = await this.#host.open(state, () => this.#deadline.forCode(), watcher);
    // After a transfer, the browser still uses the fetch timeout of the page that made the request.
    if (this.#transfers > 0) return call;
    const timeout = millisecondsOf(state.fetchTimeout ?? "") || fetchTimeoutOf(call) || FETCH_TIMEOUT_MS;
    // A first request does not come from a page of the application, so the application cannot have shortened its
    // timeout.
    this.#deadline.allow(state.turn === 0 ? Math.max(timeout, FETCH_TIMEOUT_MS) : timeout, timeout);
    return call;
  }

  async start(token: string, { parameters, ...arrival }: Start): Promise<string> {
    const host = this.#host;
    const application = await this.#admissions.applicationFor(arrival);
    if (!application)
      throw new UnknownApplication(`there is no application ${JSON.stringify(arrival.application)}`);
    const state = newCallState({ ...arrival, ...referenceTo(application), id: idOf(token) }, host.now());
    if (state.parent) await host.calls.noteChild(state.parent.id, state.id);
    return claimOrWait(host, { token, turn: 0, deadline: this.#deadline, browser: this.#browser }, (claim) =>
      this.#runClaimed(token, claim, {
        load: () => structuredClone(state),
        run: (call, addresses, admission) => firstTurn(call, addresses, parameters, admission),
        parameters,
        begins: () => true,
      }),
    );
  }

  /**
   * Starts an invoked application. Its token is derived from its invoker's, so a repeated request finds the same
   * visit.
   */
  async invoke(callerToken: string, callerTurn: number, start: Start): Promise<string> {
    const record = await this.#host.calls.get(idOf(callerToken));
    const caller = record?.status === "open" && record.turn === callerTurn ? record.state() : undefined;
    if (!caller) throw strayRequest("an application was invoked by a call that is unknown or has moved on");
    const depth = (caller.parent?.depth ?? 0) + 1;
    const { id, application: source, sessionId, secrets } = caller;
    const token = shortDigest("invoke", JSON.stringify([callerToken, callerTurn, start.application]));
    try {
      if (depth > MAX_INVOKE_DEPTH)
        throw new Error(`applications invoke each other more than ${MAX_INVOKE_DEPTH} deep`);
      return await this.start(token, {
        ...start,
        source,
        sessionId,
        secrets,
        parent: { id, depth, turn: callerTurn },
      });
    } catch (error) {
      if (isTransient(error)) throw error;
      this.#host.report(
        `call ${sessionId} could not invoke an application`,
        masked(messageOf(error), secrets),
      );
      return apologyPage("unknownApplication", this.#browser.adapter);
    }
  }

  async answer(token: string, turn: number, answer: Answer): Promise<string> {
    const request = { token, turn, answer, deadline: this.#deadline, browser: this.#browser };
    const page = await claimOrWait(this.#host, request, (claim) => {
      const { record } = claim;
      const fresh = answerToRun(claim, turn, answer);
      return this.#runClaimed(token, claim, {
        load: () => record.state() as CallState,
        run: (call, addresses, admission) => nextTurn(call, addresses, fresh, admission),
        parameters: answer.fields,
        begins: ({ waiting }) => waiting === true && fresh.report.kind === "input",
      });
    });
    if (closesCall(answer)) await this.#closeTransferred(token, answer.report);
    return page;
  }

  /**
   * Passes a hang-up on to the visit that the call was transferred to, whose first page the browser may never have
   * had.
   */
  async #closeTransferred(from: string, report: Report): Promise<void> {
    const token = transferredToken(from);
    const record = await this.#host.calls.get(idOf(token));
    if (record?.turn === 1) await this.answer(token, 1, { ...readAnswer({}), report });
  }

  /** @param namelist given for the root document of a VoiceXML Insert. */
  async root(token: string, namelist?: readonly string[]): Promise<string> {
    const state = (await this.#host.calls.get(idOf(token)))?.state();
    if (!state) throw strayRequest("a root document was asked for a call that is unknown or has ended");
    const call = await this.#open(state);
    return namelist ? insertRootPage(call, namelist) : rootPage(call);
  }

  async #runClaimed(token: string, claim: Claim, plan: TurnPlan): Promise<Committed | undefined> {
    const visit = { token, claim, watcher: new ClaimWatcher(this.#host, claim) };
    const state = plan.load();
    const committed = await this.#runAndCommit(visit, state, plan).catch(async (error) => {
      // The browser is asked to send its answer again, and should not have to wait for the lease.
      if (error instanceof ArchiveNotFetched) await this.#host.calls.release(claim);
      if (!(error instanceof CallTooLarge)) throw error;
      const fault = faultAnswer(`${error.message}; its largest value is ${largestValue(state)}`);
      return this.#runAndCommit(visit, withoutNewData(state, plan.load()), {
        run: (call, addresses) => nextTurn(call, addresses, fault, "open"),
        parameters: [],
        begins: () => false,
      });
    });
    if (!committed) await this.#afterLostClaim(visit, state);
    return committed;
  }

  /** Returns undefined if the claim was lost. */
  async #runAndCommit(
    visit: ClaimedVisit,
    state: CallState,
    plan: Omit<TurnPlan, "load">,
  ): Promise<Committed | undefined> {
    const admission = plan.begins(state) ? await this.#admissions.admit(state) : "open";
    const call = await this.#open(state, visit.watcher);
    const earlierEvents = state.events.length;
    const sending = this.#sendEarlierEvents(state);
    const page = await this.#makePage(visit, call, plan, admission);
    if (page === undefined) return undefined;
    recordUnreachedRuns(call, visit.claim);
    const urgent = this.#host.loggers.areUrgent(call, state.events.slice(earlierEvents));
    if (sending && (await this.#waitWithinDeadline(sending))) state.events.splice(0, earlierEvents);
    const committed = await this.#commit(visit, call, page);
    if (committed) await this.#queueJobs(state, urgent);
    return committed;
  }

  /** Runs the engine, follows any transfer and logs the request. Returns undefined if the claim was lost. */
  async #makePage(
    { token, claim, watcher }: ClaimedVisit,
    call: Call,
    plan: Omit<TurnPlan, "load">,
    admission: Admission,
  ): Promise<string | undefined> {
    const { settings, loggers } = this.#host;
    const logsRequests = settings.tracePages || loggers.anyWants(call, "request");
    const secure = logsRequests && asksSecurely(call);
    const outcome = await watcher.watch(() => plan.run(call, addressesOf(fetchTimeoutOf(call)), admission));
    if (!outcome) return undefined;
    const page =
      "page" in outcome
        ? withCallAddresses(outcome.page, token, claim.record.turn)
        : await this.#transfer(token, call, outcome.transfer);
    if (logsRequests) logRequest(call, plan.parameters, secure, "page" in outcome ? page : "");
    return page;
  }

  async #commit({ token, claim }: ClaimedVisit, call: Call, page: string): Promise<Committed | undefined> {
    const { calls } = this.#host;
    const { state, settings, audioMs } = call;
    // The visit may return a secret, and its state may be deleted before its invoker's next turn.
    if (state.ending && state.parent && state.secrets.length > 0)
      await calls.passSecrets(state.parent.id, state.secrets);
    const committed = { page, awaitsFinalPage: hasFinalPage(call) };
    const stored = await calls.commit(claim, state, settings.timeoutSeconds * 1000, {
      ...committed,
      token,
      audioMs,
    });
    return stored ? committed : undefined;
  }

  /** Queues the turn's jobs. If a send fails, the record still holds the job, and a later turn or sweep sends it. */
  async #queueJobs(state: CallState, urgentEvents: boolean): Promise<void> {
    const host = this.#host;
    if (!state.ending && !urgentEvents && !state.offloaded) return;
    const messages = Promise.all([
      state.ending ? host.queue.sendEnd(state.id) : urgentEvents && host.queue.sendEvents(state),
      dispatchWork(host, state),
    ]);
    await Promise.all([
      this.#waitWithinDeadline(wasSent(host, `work for call ${state.sessionId}`, messages)),
      state.ending && this.#freeSlot(state),
    ]);
  }

  /** The worker frees the slot too, but a caller who waits for it should not also wait for the queue. */
  #freeSlot(state: CallState): Promise<boolean> {
    const freeing = this.#host.slots.freeFor(state).then(
      () => true,
      (error) => {
        this.#host.report(`the slot of call ${state.sessionId} is left to the worker`, error);
        return false;
      },
    );
    return this.#waitWithinDeadline(freeing);
  }

  /**
   * A turn that a hang-up interrupted is not stored, but its backend runs, its slot and any transfer must still be
   * closed.
   */
  async #afterLostClaim({ token, watcher }: ClaimedVisit, state: CallState): Promise<void> {
    const { calls, queue } = this.#host;
    const lastRun = watcher.runs.at(-1);
    if (lastRun) await calls.noteOutcome(state.id, lastRun);
    const record = await calls.get(state.id);
    if (!record || (record.status === "open" && !record.closing)) return;
    if (state.capped) await this.#freeSlot(state);
    if (record.closing && state.ending?.how.startsWith("application_transfer"))
      await this.#closeTransferred(token, { kind: "hangup" });
    if (lastRun && record.status !== "ended")
      await this.#waitWithinDeadline(
        wasSent(this.#host, `the end of call ${state.sessionId}`, queue.sendEnd(state.id, "overtaken")),
      );
  }

  #waitWithinDeadline(sending: Promise<boolean>): Promise<boolean> {
    return waitAtMost(sending, this.#deadline.forReply() / 2);
  }

  /** Sends only events that earlier turns stored, because this turn may still fail to commit. */
  #sendEarlierEvents(state: CallState): Promise<boolean> | undefined {
    if (JSON.stringify(state.events).length < EVENT_BYTES_TO_SEND) return undefined;
    return wasSent(this.#host, `events of call ${state.sessionId}`, this.#host.queue.sendEvents(state));
  }

  async #transfer(token: string, call: Call, to: Pick<Start, "application" | "session">): Promise<string> {
    const { telephony, application: source, sessionId, secrets, parent } = call.state;
    try {
      if (++this.#transfers > MAX_TRANSFERS)
        throw new Error("applications transfer to each other without waiting for the caller");
      const start = {
        ...to,
        telephony,
        source,
        sessionId,
        secrets,
        parent,
        inSubdialog: isSubdialog(call) || undefined,
        parameters: [],
      };
      return await this.start(transferredToken(token), start);
    } catch (error) {
      if (isTransient(error)) throw error;
      call.emit({ type: "systemError", message: `the call could not be transferred: ${messageOf(error)}` });
      maskEvents(call.state.events, secrets);
      return withCallAddresses(failCall(call, addressesOf(undefined)).page, token, call.state.turn - 1);
    }
  }
}
