// User management: who callers are, and the calls that they made before.
import type { HistoryFilter } from "../text.ts";

export const USER_DETAILS = [
  "externalUid",
  "accountNumber",
  "name",
  "birthday",
  "zipCode",
  "gender",
  "ssn",
  "custom1",
  "custom2",
  "custom3",
  "custom4",
] as const;

export type UserDetail = (typeof USER_DETAILS)[number];

/** What a term can ask about a user. `pin` can only be tested for equality, as only its hash is kept. */
export type UserField = "uid" | "pin" | UserDetail;

/** A record in the user database. */
export interface User extends Readonly<Partial<Record<UserDetail, string>>> {
  readonly uid: number;
  readonly phones: readonly string[];
  readonly created: Date;
  readonly modified: Date;
}

/** Changes to a user. `null` removes a detail, and `phones` replaces the whole list. */
export interface UserChanges extends Partial<Record<UserDetail | "pin", string | null>> {
  phones?: readonly string[];
}

export type UserLookup = { phone: string } | { accountNumber: string } | { externalUid: string };

/** A visit to this application that has ended. */
export interface PastCall {
  readonly sessionId: string;
  readonly startedAt: Date;
  readonly endedAt: Date;
  readonly flags: readonly string[];
  /** These are absent when everyone's calls are searched. */
  readonly ani?: string;
  readonly dnis?: string;
  readonly uid?: number;
}

export interface CallSearch extends Pick<HistoryFilter, "flags"> {
  uid?: number;
  ani?: string;
  /** The earliest and the latest start. */
  from?: Date;
  to?: Date;
}

/** The user database and call history of an application, found at `call.users`. */
export interface Users {
  get(uid: number): Promise<User | undefined>;
  /** Oldest first. A household may share a number. */
  find(lookup: UserLookup): Promise<User[]>;
  add(details?: UserChanges): Promise<User>;
  /** Atomic. Throws if there is no such user. */
  update(uid: number, changes: UserChanges): Promise<User>;
  checkPin(uid: number, pin: string): Promise<boolean>;
  /** Deletes the user, their calls and the traces of those calls. */
  delete(uid: number): Promise<void>;
  /** Newest first, unless `oldestFirst`. `limit` is 100 if absent. */
  calls(search?: CallSearch & { limit?: number; oldestFirst?: boolean }): Promise<PastCall[]>;
  countCalls(search?: CallSearch): Promise<number>;
}

export function databaseOf({
  name,
  settings: { users },
}: {
  name: string;
  settings: { users?: string };
}): string {
  if (users === undefined)
    throw new Error(`the application ${name} names no user database; set its "users" option`);
  return users;
}
