// The record of each Twilio call. A webhook claims a step and commits it, as a request does a turn.
import { newToken } from "../store/calls.ts";
import { LEASE_MS } from "../store/leases.ts";
import { inFormat, shortDigest } from "../store/packing.ts";
import { type Change, expiry, type Item, type Key, type Table } from "../store/table.ts";

const TWILIO_FORMAT = 1;
/** Twilio can be set to allow a call 24 hours. */
const KEPT_DAYS = 2;

export interface TwilioRecord {
  format: number;
  /** The step that is awaited or under way. */
  step: number;
  /** Encrypted, and gone when the call has ended. */
  state?: Uint8Array;
  /** The encrypted reply to the step before. */
  reply?: Uint8Array;
  /** While the step is under way: who runs it, until when, since when, and how often that owner stored progress. */
  owner?: string;
  lease?: number;
  since?: number;
  saves?: number;
  /** 1 once a webhook that knew of the caller's hang-up has claimed the step. */
  hungUp?: number;
}

export type Claim = TwilioRecord & Required<Pick<TwilioRecord, "state" | "owner" | "since">>;

const recordOf = (item: Item | undefined): TwilioRecord | undefined =>
  item && inFormat("a Twilio call", TWILIO_FORMAT, item as unknown as TwilioRecord);

const hangUpMark = (callerIsGone: boolean): Item => (callerIsGone ? { hungUp: 1 } : {});

export class CallRecord {
  readonly #table: Table;
  readonly #now: () => number;
  readonly #key: Key;

  constructor(table: Table, now: () => number, callSid: string) {
    this.#table = table;
    this.#now = now;
    this.#key = { pk: `twilio#${shortDigest("twilio", callSid)}`, sk: "twilio" };
  }

  async get(): Promise<TwilioRecord | undefined> {
    return recordOf(await this.#table.get(this.#key));
  }

  #fresh(): Item {
    return { format: TWILIO_FORMAT, expires: expiry(this.#now(), KEPT_DAYS) };
  }

  /**
   * The SDK repeats a write whose reply was lost, so a claim also succeeds on its own earlier try, until it has saved
   * progress. The count of an earlier owner's saves is dropped, or it would make that repeat fail.
   */
  async #claim(set: Item, when: string, values: Item): Promise<Claim | undefined> {
    const owner = newToken();
    const item = await this.#table.update(this.#key, {
      set: { ...set, owner, lease: this.#now() + LEASE_MS },
      remove: ["saves"],
      when: `(${when}) OR (#owner = :owner AND attribute_not_exists(#saves))`,
      values: { ...values, owner },
      load: true,
    });
    return recordOf(item) as Claim | undefined;
  }

  claimNew(state: Uint8Array): Promise<Claim | undefined> {
    return this.#claim(
      { ...this.#fresh(), step: 0, state, since: this.#now() },
      "attribute_not_exists(#pk)",
      {},
    );
  }

  claimStep(step: number, callerIsGone = false): Promise<Claim | undefined> {
    const when = "#step = :step AND attribute_exists(#state) AND attribute_not_exists(#owner)";
    return this.#claim({ since: this.#now(), ...hangUpMark(callerIsGone) }, when, { step });
  }

  /** Takes a step from an owner whose lease has lapsed. */
  takeOver({ owner: lapsed }: TwilioRecord, callerIsGone = false): Promise<Claim | undefined> {
    return this.#claim(hangUpMark(callerIsGone), "#owner = :lapsed AND #lease <= :now", {
      lapsed,
      now: this.#now(),
    });
  }

  /** False if the claim was lost. */
  async #write({ owner }: Claim, { when, values, ...change }: Change): Promise<boolean> {
    const condition = {
      when: `#owner = :owner${when ? ` AND (${when})` : ""}`,
      values: { ...values, owner },
    };
    return (await this.#table.update(this.#key, { ...change, ...condition })) !== undefined;
  }

  renew(claim: Claim): Promise<boolean> {
    return this.#write(claim, { set: { lease: this.#now() + LEASE_MS } });
  }

  release(claim: Claim): Promise<boolean> {
    return this.#write(claim, { set: { lease: 0 } });
  }

  /** Stores how far the step has come. Saves are counted, so that one which arrives late cannot undo a later one. */
  save(claim: Claim, state: Uint8Array): Promise<boolean> {
    const saves = (claim.saves ?? 0) + 1;
    claim.saves = saves;
    return this.#write(claim, {
      set: { state, saves, lease: this.#now() + LEASE_MS },
      when: "attribute_not_exists(#saves) OR #saves <= :saves",
      values: { saves },
    });
  }

  /** Without a state, the call has ended. */
  commit(claim: Claim, kept: Pick<TwilioRecord, "state" | "reply">): Promise<boolean> {
    const dropped = (["state", "reply"] as const).filter((name) => !kept[name]);
    return this.#write(claim, {
      set: { ...this.#fresh(), ...kept, step: claim.step + 1 },
      remove: ["owner", "lease", "since", "saves", "hungUp", ...dropped],
    });
  }

  /** Leaves only the fact that the call is over, even of one that is yet to begin. False if it has begun meanwhile. */
  async markOver(): Promise<boolean> {
    const change = {
      set: { ...this.#fresh(), step: 0 },
      remove: ["reply"],
      when: "attribute_not_exists(#state)",
    };
    return (await this.#table.update(this.#key, change)) !== undefined;
  }
}
