// Decides which request runs a turn. A request that cannot claim the turn gets the page of the one that did.
import { setTimeout as sleep } from "node:timers/promises";
import { type Answer, closesCall, readAnswer } from "../../core/engine/answer.ts";
import { abandonedPage } from "../../core/engine/failures/failure-pages.ts";
import type { Browser } from "../../core/engine/pages/browser.ts";
import { exitPage } from "../../core/engine/pages/last-pages.ts";
import { ACTION, ERROR } from "../../core/vxml/protocol.ts";
import type { Host } from "../host/host.ts";
import { renewingLease } from "../host/lease.ts";
import { poll } from "../host/poll.ts";
import { MAX_ATTEMPTS } from "../store/attempts.ts";
import { type CallRecord, type Claim, idOf } from "../store/calls.ts";
import { type Deadline, OutOfTime } from "./deadline.ts";
import { strayRequest } from "./unserved.ts";

/** How long a browser that hung up waits for the end action's page. */
const FINAL_PAGE_MS = 1500;

export interface TurnRequest {
  token: string;
  turn: number;
  /** Absent on a call's first request. */
  answer?: Answer;
  deadline: Deadline;
  browser: Browser;
}

export interface Committed {
  page: string;
  awaitsFinalPage: boolean;
}

/** The part of an answer that the engine should act on, given the state in which the call was claimed. */
export function answerToRun({ record, attempt }: Claim, turn: number, answer: Answer): Answer {
  // A hang-up may come from a page whose answer was already processed, so its input and log must not count twice.
  if (record.turn !== turn) return { ...answer, interactions: [], input: {}, uploads: {} };
  const { report, fields, uploads } = answer;
  if (attempt.number <= MAX_ATTEMPTS || report.kind !== "error" || !report.event.startsWith("error.badfetch"))
    return answer;
  // The browser gave up on a turn that kept crashing. Its error report still holds the caller's answer. Running that
  // answer takes the flow to the element that crashed, and then down that element's error path.
  return readAnswer({ ...Object.fromEntries(fields), [ACTION]: "", [ERROR]: "" }, uploads);
}

async function finalPageOf(host: Host, id: string, { adapter }: Browser): Promise<string> {
  const given = await poll(FINAL_PAGE_MS, async () => {
    const finalPage = (await host.calls.get(id))?.finalPage;
    return finalPage === true ? undefined : (finalPage ?? "");
  }).catch(() => undefined);
  return given || exitPage(adapter);
}

/**
 * The page for a request that could not claim its turn, or undefined if it should try again. Throws if no page can
 * come.
 */
async function pageWithoutClaim(
  host: Host,
  record: CallRecord,
  { token, turn, answer, browser }: TurnRequest,
): Promise<string | undefined> {
  const { id, status, closing } = record;
  if (answer && closesCall(answer)) {
    if (status === "open") return undefined;
    const { report } = answer;
    if (report.kind === "abandon" && !closing)
      host.report(`the last page of call ${id} failed`, `${report.event}: ${report.message}`);
    if (record.finalPage) return finalPageOf(host, id, browser);
    return report.kind === "abandon" ? abandonedPage(browser) : exitPage(browser.adapter);
  }
  const stored = record.turn === turn + 1 && !closing ? record.page(token) : undefined;
  if (stored !== undefined) return stored;
  if (closing || status !== "open") throw new Error(`call ${id} has ended`);
  if (record.turn !== turn) throw new Error(`call ${id} is at turn ${record.turn}, not ${turn}`);
  return undefined;
}

/** @param run returns undefined if the claim was lost meanwhile, in which case nothing was stored. */
export async function claimOrWait(
  host: Host,
  request: TurnRequest,
  run: (claim: Claim) => Promise<Committed | undefined>,
): Promise<string> {
  const { calls } = host;
  const id = idOf(request.token);
  const closes = request.answer !== undefined && closesCall(request.answer);
  let free = true;
  for (let pause = 10; request.deadline.forReply() > 0; pause = Math.min(pause * 1.5, 250)) {
    const claim = free && (await (closes ? calls.claimToClose(id) : calls.claimTurn(id, request.turn)));
    const done =
      claim &&
      (await renewingLease(
        host,
        () => calls.renew(claim),
        () => run(claim),
      ));
    if (done) return closes && done.awaitsFinalPage ? finalPageOf(host, id, request.browser) : done.page;

    const record = await calls.get(id);
    if (!record) throw strayRequest("the call is unknown");
    const page = await pageWithoutClaim(host, record, request);
    if (page !== undefined) return page;
    free = record.leaseUntil <= host.now();
    await sleep(free ? 1 : pause);
  }
  throw free ? request.deadline.outOfTime() : new OutOfTime(`call ${id} is still held by another request`);
}
