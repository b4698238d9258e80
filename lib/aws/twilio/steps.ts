// Decides which request runs a webhook's step. A request that cannot claim the step gets the reply of the one that
// did.
import { setTimeout as sleep } from "node:timers/promises";
import { renewingLease } from "../host/lease.ts";
import { poll } from "../host/poll.ts";
import { OutOfTime } from "../voice/deadline.ts";
import { strayRequest } from "../voice/unserved.ts";
import { browse } from "./browser.ts";
import { ANSWER_WITHIN_MS, BEGIN_WITHIN_MS, type Exchange } from "./exchange.ts";
import { CallRecord, type Claim, type TwilioRecord } from "./records.ts";
import { type BrowserState, firstState } from "./state.ts";
import { documentsOf, HANG_UP, twiml } from "./twiml.ts";

/** How long a status callback waits for a recording's action request. The two race when the caller hangs up. */
const RECORDING_ACTION_MS = 2000;

class ClaimLost extends Error {}

const recordOf = ({ host, webhook }: Exchange): CallRecord =>
  new CallRecord(host.table, host.now, webhook.callSid);

/** Gives the documents of the reply, or nothing if the claim was lost. */
async function run(exchange: Exchange, claim: Claim): Promise<string[] | undefined> {
  const { host, webhook } = exchange;
  const { tokens, callSid } = webhook;
  const record = recordOf(exchange);
  // An earlier owner may have hung up one visit before it died. An answer given to that visit would fail its invoker.
  if (claim.hungUp) webhook.noteHangUp();
  async function save(state: BrowserState): Promise<void> {
    if (!(await record.save(claim, tokens.seal(state, callSid)))) throw new ClaimLost();
  }
  async function work(): Promise<string[] | undefined> {
    const { verbs, state } = await browse(exchange, tokens.unseal(claim.state, callSid), claim.since, save);
    const documents = documentsOf(verbs, (part) => webhook.partAddress(part));
    const reply = exchange.isStatus ? undefined : tokens.seal(documents, callSid);
    return (await record.commit(claim, { state: state && tokens.seal(state, callSid), reply }))
      ? documents
      : undefined;
  }
  try {
    return await renewingLease(host, () => record.renew(claim), work);
  } catch (error) {
    if (error instanceof ClaimLost) return undefined;
    // Failing that, the lease lapses by itself.
    await record.release(claim).catch(() => false);
    throw error;
  }
}

/** The reply for a webhook that could not claim, or nothing if its step is still open. Throws if there can be none. */
function replyWithoutClaim({ webhook }: Exchange, stored: TwilioRecord): string | undefined {
  const { step, part, callSid, tokens } = webhook;
  const isRepeat = stored.step === step + 1 && stored.reply;
  const reply = isRepeat ? tokens.unseal<string[]>(isRepeat, callSid)[part] : undefined;
  if (reply !== undefined) return reply;
  if (!stored.state) return twiml([HANG_UP]);
  if (stored.step !== step)
    throw strayRequest(`Twilio's call ${callSid} is at step ${stored.step}, not ${step}`);
  return undefined;
}

export async function answerStep(exchange: Exchange): Promise<string> {
  const { host, webhook, clock } = exchange;
  const { step, part, callSid, tokens } = webhook;
  const record = recordOf(exchange);
  const arrivedAt = host.now();
  let claim: Claim | undefined;
  if (part === 0)
    claim = await (step === 0
      ? record.claimNew(tokens.seal(firstState(webhook, arrivedAt), callSid))
      : record.claimStep(step, webhook.callerIsGone));
  for (let pause = 10; ; pause = Math.min(pause * 1.5, 250)) {
    const [reply] = (claim && (await run(exchange, claim))) ?? [];
    if (reply !== undefined) return reply;
    const stored = await record.get();
    if (!stored) throw strayRequest(`Twilio's call ${callSid} is unknown`);
    const settled = replyWithoutClaim(exchange, stored);
    if (settled !== undefined) return settled;
    // Twilio's 15 seconds include its retries.
    if (webhook.again === 0) clock.beganEarlier(arrivedAt - (stored.since ?? arrivedAt));
    const isFree = (stored.lease ?? 0) <= host.now();
    // A step that is already being repeated may start late, because a slow table would delay every repeat alike.
    const beginWithinMs = webhook.again === 0 ? BEGIN_WITHIN_MS : ANSWER_WITHIN_MS / 2;
    if (isFree ? clock.spent() > beginWithinMs : clock.left() <= 0)
      throw new OutOfTime(`step ${step} of Twilio's call ${callSid} was held by another request`);
    claim = isFree ? await claimOf(record, stored, webhook.callerIsGone) : await sleep(pause, undefined);
  }
}

const claimOf = (
  record: CallRecord,
  stored: TwilioRecord,
  callerIsGone: boolean,
): Promise<Claim | undefined> =>
  stored.owner ? record.takeOver(stored, callerIsGone) : record.claimStep(stored.step, callerIsGone);

function awaitsRecording({ webhook }: Exchange, { state, owner }: TwilioRecord): boolean {
  return !owner && !!state && webhook.tokens.unseal<BrowserState>(state, webhook.callSid).awaits === "record";
}

/** Hangs the phone up, at whatever step the call stands. Throws for a call that never began, once that is noted. */
export async function closeCall(exchange: Exchange): Promise<void> {
  const { host, webhook, clock } = exchange;
  const record = recordOf(exchange);
  const isClosed = await poll(clock.left(), async () => {
    const stored = await record.get();
    if (!stored?.state) {
      if (!(await record.markOver())) return undefined;
      if (!stored) throw strayRequest(`Twilio's call ${webhook.callSid} is unknown`);
      return true;
    }
    if ((stored.lease ?? 0) > host.now()) return undefined;
    if (clock.spent() < RECORDING_ACTION_MS && awaitsRecording(exchange, stored)) return undefined;
    const claim = await claimOf(record, stored, true);
    return claim && (await run(exchange, claim));
  });
  if (!isClosed) throw new OutOfTime(`Twilio's call ${webhook.callSid} is still held by another request`);
}
