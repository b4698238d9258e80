// User management as components see it.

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

export type UserDetails = Partial<Record<(typeof USER_DETAILS)[number], string>>;
export type UserField = "uid" | keyof UserDetails;

export interface User extends UserDetails {
  uid: number;
  phones: readonly string[];
  created: Date;
  modified: Date;
}

/** A PIN goes in and never comes out: only its hash is stored. An empty string clears a detail. */
export interface UserChanges extends UserDetails {
  pin?: string;
  phones?: readonly string[];
}

export type UserQuery = { phone: string } | { accountNumber: string } | { externalUid: string };

export interface PastCall {
  sessionId: string;
  application: string;
  ani: string;
  dnis: string;
  uui: string;
  iidigits: string;
  uid?: number;
  start: Date;
  end: Date;
  flags: readonly string[];
}

export interface CallQuery {
  uid?: number;
  ani?: string;
  /** Bounds on when the call began, both included. */
  start?: Date;
  end?: Date;
  /** Only calls that triggered every one of these. */
  flags?: readonly string[];
}

/** A user database. History is that of the asking application, and holds calls that have ended. */
export interface Users {
  add(user: UserChanges): Promise<User>;
  get(uid: number): Promise<User | undefined>;
  find(query: UserQuery): Promise<User[]>;
  update(uid: number, changes: UserChanges): Promise<User>;
  /** Removes the user, their numbers and their history. */
  delete(uid: number): Promise<void>;
  checkPin(uid: number, pin: string): Promise<boolean>;
  /** Newest first, unless asked otherwise. */
  calls(query?: CallQuery & { limit?: number; oldestFirst?: boolean }): Promise<PastCall[]>;
  countCalls(query?: CallQuery): Promise<number>;
}
