/** What CVP's user terms can ask about a user. Flows can hold such terms; the flow check reports them. */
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

export type UserField = "uid" | (typeof USER_DETAILS)[number];
