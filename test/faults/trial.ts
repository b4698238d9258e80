// One call of the suite: its dice, its clock, and the record of what happened to it.
import { MAX_ATTEMPTS } from "../../lib/aws/store/attempts.ts";
import { diceFor } from "./dice.ts";

/** The chance of a fault in each write. One call in four meets few, and one in four very many. */
const ODDS = [0.03, 0.1, 0.1, 0.3];

const STACKS = [
  { name: "today's template", batchSizes: [1], urgentQueue: true, readsSecretsInBatches: true },
  { name: "one queue read in batches", batchSizes: [1, 10, 10, 10] },
];

export class Trial {
  now;
  /** The cloud gives these for the length of the trial. */
  queues;
  instances;
  /** Set if one happens during the call. */
  deployment;
  /** By item: how many attempts its unfinished work has had. */
  attempts = new Map();
  secretStoreSilent = false;
  /** The ordinary queue gives nothing until the caller has gone. */
  backlog = false;
  live = new Set();
  unfinished = [];
  /** What code and loggers did. */
  notes = [];
  faults = {};
  killPoints = new Set();
  callKeys = new Set();
  problems = [];
  story = [];
  #postponed = [];
  #counters = {};

  /** Without a seed, nothing goes wrong but what the plan says. */
  constructor(now, seed, number, choosePlan) {
    this.now = now;
    this.id = `${seed}-${number}`;
    this.dice = diceFor(seed, number);
    this.odds = seed === undefined ? 0 : this.dice.pick(ODDS, "odds");
    this.stack = seed === undefined ? STACKS[0] : this.dice.pick(STACKS, "stack");
    this.plan = choosePlan(this.dice);
  }

  /**
   * Work is given up when its last attempt dies, which bad luck alone must not bring about. A crash moves the clock, and
   * so also spends the lease of every claim that is on its way.
   */
  mayCrash() {
    const claims = [...this.live].filter(({ claiming, instance }) => claiming && !instance.dead).length;
    return !this.plan.crashes && Math.max(0, ...this.attempts.values()) + claims < MAX_ATTEMPTS;
  }

  next(what) {
    this.#counters[what] = (this.#counters[what] ?? 0) + 1;
    return this.#counters[what];
  }

  count(fault) {
    this.faults[fault] = (this.faults[fault] ?? 0) + 1;
  }

  /** Throws the dice for a fault, and counts it if it comes. */
  meets(fault, weight, ...name) {
    const met = this.dice.chance(this.odds * weight, fault, ...name);
    if (met) {
      this.count(fault);
      this.tell(`${fault}: ${name.join(" ")}`);
    }
    return met;
  }

  tell(line) {
    this.story.push(line);
  }

  /** Whoever holds a lease while the clock jumps has lost it, as if it had stalled. */
  pass(ms) {
    this.now += ms;
    for (const invocation of this.live) invocation.crashed ||= invocation.mayHoldLease;
  }

  /** Keeps something back, to happen between two later requests of the call. */
  later(happen) {
    this.#postponed.push(happen);
  }

  async catchUp(odds = 1) {
    for (const happen of this.#postponed.splice(0)) {
      if (this.dice.chance(odds, "catch up", this.next("catch up"))) await happen();
      else this.later(happen);
    }
  }

  async settle() {
    while (this.#postponed.length > 0 || this.live.size > 0) {
      await this.catchUp();
      // One that wakes may freeze again, and would then never finish by itself.
      await Promise.race([Promise.all(this.unfinished), new Promise((soon) => setTimeout(soon, 10))]);
    }
  }
}
