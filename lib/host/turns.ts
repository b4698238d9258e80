// A turn against the store: claim, run, commit. Whoever cannot claim gets the page of whoever could.
import { setTimeout as sleep } from "node:timers/promises";
import { type Answer, closesCall, faultAnswer } from "../engine/answer.ts";
import type { Call } from "../engine/call.ts";
import { type Addresses, apologyPage, exitPage, rootPage } from "../engine/pages.ts";
import { type CallState, newCallState } from "../engine/state.ts";
import { firstTurn, nextTurn, type Outcome } from "../engine/turn.ts";
import { scalarOf } from "../flow/read-settings.ts";
import { CallTooLarge, type Claim, idOf } from "../store/calls.ts";
import { shortDigest } from "../store/packing.ts";
import type { Start } from "./arrival.ts";
import type { Host } from "./host.ts";
import { holding } from "./lease.ts";

/** Gateways commonly wait 10 seconds for a page, unless the application sets `fetchtimeout`. */
const FETCH_TIMEOUT_MS = 10_000;
/** The share of that which components get. The rest is for the write and the way back. */
const ENGINE_SHARE = 0.8;
const EVENT_BYTES_TO_SEND = 8000;
const MAX_TRANSFERS = 10;

// Relative, so that they hold behind a proxy and under a stage prefix.
const addressesOf = (token: string, turn: number): Addresses => ({
  next: `Server?call=${token}&turn=${turn + 1}`,
  root: `Server?call=${token}&audium_root=true`,
});

function fetchTimeoutOf({ settings }: Call): number {
  try {
    return Number(
      scalarOf("fetchtimeout", { type: "duration", min: 1 }, settings.root.properties.fetchtimeout ?? ""),
    );
  } catch {
    return FETCH_TIMEOUT_MS;
  }
}

/** The work of one HTTP request. Its methods throw when the caller can only be apologised to. */
export class Turns {
  readonly #host: Host;
  readonly #arrived = performance.now();
  readonly #limitMs: number;
  #transfers = 0;

  /** @param limitMs how long the function itself has to live. */
  constructor(host: Host, limitMs: number) {
    this.#host = host;
    this.#limitMs = limitMs;
  }

  #open(state: CallState): Promise<Call> {
    return this.#host.open(
      state,
      (call) =>
        Math.min(fetchTimeoutOf(call), this.#limitMs) * ENGINE_SHARE - (performance.now() - this.#arrived),
    );
  }

  async start(token: string, { parameters, ...arrival }: Start): Promise<string> {
    const host = this.#host;
    const application = await host.applications.forNewCall(arrival.application);
    if (!application) throw new Error(`there is no application ${JSON.stringify(arrival.application)}`);
    const state = newCallState({ ...arrival, id: idOf(token), flowHash: application.hash }, host.now());
    const play = (call: Call): Promise<Outcome> => firstTurn(call, addressesOf(token, 0), parameters);
    return this.#claimOrWait(token, 0, false, (claim) =>
      this.#run(token, claim, () => structuredClone(state), play),
    );
  }

  answer(token: string, turn: number, answer: Answer): Promise<string> {
    return this.#claimOrWait(
      token,
      turn,
      closesCall(answer),
      (claim) => {
        const { record } = claim;
        // A hang-up may come from a page whose answer, and so whose log, has already been taken.
        const fresh = record.turn === turn ? answer : { ...answer, interactions: [] };
        return this.#run(
          token,
          claim,
          () => record.state() as CallState,
          (call) => nextTurn(call, addressesOf(token, record.turn), fresh),
        );
      },
      answer,
    );
  }

  async root(token: string): Promise<string> {
    const state = (await this.#host.calls.get(idOf(token)))?.state();
    if (!state) throw new Error("a root document was asked for a call that is unknown or has ended");
    return rootPage(await this.#open(state));
  }

  async #claimOrWait(
    token: string,
    turn: number,
    closes: boolean,
    run: (claim: Claim) => Promise<string | undefined>,
    answer?: Answer,
  ): Promise<string> {
    const host = this.#host;
    const id = idOf(token);
    for (
      let pause = 10, free = true;
      performance.now() - this.#arrived < this.#limitMs;
      pause = Math.min(pause * 1.5, 250)
    ) {
      const claim = free
        ? await (closes ? host.calls.claimToClose(id) : host.calls.claimTurn(id, turn))
        : undefined;
      const page = claim && (await run(claim));
      if (page !== undefined) return page;

      const record = await host.calls.get(id);
      if (!record) throw new Error("the call is unknown");
      if (closes && record.status !== "open") {
        const report = answer?.report;
        if (report?.kind === "abandon" && !record.closing)
          host.report(`the last page of call ${id} failed`, `${report.event}: ${report.message}`);
        return exitPage();
      }
      if (!closes) {
        const stored = record.turn === turn + 1 && !record.closing ? record.page(token) : undefined;
        if (stored !== undefined) return stored;
        if (record.closing || record.status !== "open") throw new Error(`call ${id} has ended`);
        if (record.turn !== turn) throw new Error(`call ${id} is at turn ${record.turn}, not ${turn}`);
      }
      free = record.leaseUntil <= host.now();
      if (!free) await sleep(pause);
    }
    throw new Error(`call ${id} is still held by another request`);
  }

  /** Gives nothing if the claim was lost meanwhile, in which case nothing was stored. */
  #run(
    token: string,
    claim: Claim,
    load: () => CallState,
    play: (call: Call) => Promise<Outcome>,
  ): Promise<string | undefined> {
    return holding(this.#host, claim, async () => {
      try {
        return await this.#playAndCommit(token, claim, await this.#open(load()), play);
      } catch (error) {
        if (!(error instanceof CallTooLarge)) throw error;
        const addresses = addressesOf(token, claim.record.turn);
        return this.#playAndCommit(token, claim, await this.#open(load()), (call) =>
          nextTurn(call, addresses, faultAnswer(error.message)),
        );
      }
    });
  }

  async #playAndCommit(
    token: string,
    claim: Claim,
    call: Call,
    play: (call: Call) => Promise<Outcome>,
  ): Promise<string | undefined> {
    const host = this.#host;
    const { state } = call;
    const carried = state.events.length;
    const sending = this.#sendCarried(call);
    const outcome = await play(call);
    const page = "page" in outcome ? outcome.page : await this.#transfer(token, state, outcome.transfer);
    const urgent = host.loggers.areUrgent(call, state.events.slice(carried));
    if (await sending) state.events.splice(0, carried);
    if (!(await host.calls.commit(claim, state, call.settings.timeoutSeconds * 1000, { page, token })))
      return undefined;
    // The record still holds all that a failed message would have carried, and the sweeper will see to it.
    const message = state.ending
      ? host.queue.sendEnd(state.id)
      : urgent
        ? host.queue.sendEvents(state)
        : undefined;
    await message?.catch((error) =>
      host.report(`the queue did not take work for call ${state.sessionId}`, error),
    );
    return page;
  }

  /** Only events that an earlier turn committed may leave: this turn's could yet be undone. */
  async #sendCarried({ state }: Call): Promise<boolean> {
    if (JSON.stringify(state.events).length < EVENT_BYTES_TO_SEND) return false;
    return this.#host.queue.sendEvents(state).then(
      () => true,
      (error) => {
        this.#host.report(`the queue did not take events of call ${state.sessionId}`, error);
        return false;
      },
    );
  }

  /** The new visit's token follows from the old one's, so a turn that runs again finds the visit it began. */
  async #transfer(
    token: string,
    from: CallState,
    to: Pick<Start, "application" | "session">,
  ): Promise<string> {
    try {
      if (++this.#transfers > MAX_TRANSFERS)
        throw new Error("applications transfer to each other without waiting for the caller");
      return await this.start(shortDigest("transfer", token), {
        ...to,
        telephony: from.telephony,
        source: from.application,
        parameters: [],
      });
    } catch (error) {
      this.#host.report(`call ${from.sessionId} could not be transferred`, error);
      return apologyPage();
    }
  }
}
