// Where a bank would call its own systems. Application data stands in for them.
import { action, actionElement, appStart, setting, variable } from "offhook";

export const balance = variable("balance");
export const zip = variable("zip");
export const street = variable("street");

const STREETS = ["Harbor Street", "Mill Road", "Station Square"];

export const openDemoAccount = appStart(async ({ users, applicationData }) => {
  if ((await users.find({ accountNumber: "123456" })).length > 0) return;
  const { uid } = await users.add({
    accountNumber: "123456",
    pin: "4321",
    name: "Demo Customer",
    phones: ["2025550142"],
  });
  await applicationData.set(`balance of ${uid}`, "1234.50");
});

export const readBalance = action(async ({ call }) => {
  const amount = await call.applicationData.get<string>(`balance of ${call.uid}`);
  if (amount === undefined) throw new Error(`user ${call.uid} has no account`);
  call.set(balance, amount);
});

export const blockCard = actionElement({
  name: "Block Card",
  description: "Stops all payments with a card.",
  settings: { card: setting.text({ description: "The card's number" }) },
  // A turn runs again after a crash. The key is the same both times, so the card is blocked once.
  run: ({ call, settings, key }) =>
    call.applicationData.update<Record<string, string>>(`blocked cards of ${call.uid}`, (cards) => ({
      ...cards,
      [key]: settings.card.slice(-4),
    })),
});

export const findBranch = action(({ call }) => {
  call.set(street, STREETS[Number(call.get(zip)) % STREETS.length] ?? "");
});
