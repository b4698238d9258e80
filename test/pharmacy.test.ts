import { join } from "node:path";
import { serve } from "offhook/testing";
import { expect, test } from "vitest";
import { buildApplication } from "../lib/tools/build/application.ts";
import { allProblems } from "../lib/tools/build/review.ts";
import { scratchFolder } from "../lib/tools/build/scratch.ts";
import { backend } from "./support/backend.ts";
import { root } from "./support/cli.ts";

const PHARMACY = join(root, "apps/pharmacy");
const TUESDAY_NOON = "2027-03-09T12:00:00-06:00";

const PRESCRIPTIONS = {
  "/rx/1234567": [200, JSON.stringify({ refills: 2, ready: "2027-03-11", price: 142.5 })],
  "/rx/2222222": [200, JSON.stringify({ refills: 0, ready: "2027-03-11", price: 9 })],
  "/rx/5000000": [500, ""],
};

async function pharmacy(at = TUESDAY_NOON) {
  const { url } = await backend((request) => PRESCRIPTIONS[request.url] ?? [404, ""]);
  return serve(PHARMACY, { at, env: { RX_URL: url } });
}

async function dialled(server, ...keys) {
  const call = await server.dial();
  for (const key of keys) await call.presses(key);
  return call;
}

test("a refill is offered and ordered in either language, and its number stays out of the log", async () => {
  const server = await pharmacy();
  const english = await dialled(server, "1", "1234567");
  await english.hears(
    "Your refill can be ready on March 11, 2027 and costs 142 dollars and 50 cents. Press 1",
  );
  await english.says("yes");
  await english.hears("Ordered. Goodbye.");
  await english.ends("disconnect");
  expect(english.logText()).not.toContain("1234567");

  const spanish = await dialled(server, "2", "12");
  await spanish.hears("No son siete dígitos.");
  await spanish.says("uno dos tres cuarenta y cinco sesenta y siete");
  await spanish.hears(
    "el once de marzo de dos mil veintisiete y cuesta ciento cuarenta y dos dólares con cincuenta",
  );
  await spanish.says("sí, por favor");
  await spanish.hears("Pedido. Adiós.");
});

test("an unknown number is asked again, and no refills, a fault, silence or 0 lead to the pharmacist", async () => {
  const server = await pharmacy();
  const spent = await dialled(server, "1", "7654321");
  await spent.hears("I cannot find that prescription.", "Enter your seven digit");
  await spent.presses("2222222");
  await spent.hears("There are no refills left.", "One moment.");
  await spent.isTransferredTo("tel:3125550100");
  await spent.transferEnds("busy");
  await spent.hears("Nobody can answer.");

  await (await dialled(server, "1", "5000000")).hears("Our system is down.", "One moment.");
  await (await dialled(server, "2", "0")).hears("Un momento.");
  const silent = await dialled(server, "1");
  for (const _ of [1, 2, 3]) await silent.staysSilent();
  await silent.hears("One moment.");
});

test("the pharmacist is there by Chicago's clock, and not on Thanksgiving", async () => {
  const server = await pharmacy("2027-03-09T20:59:00-06:00");
  await (await dialled(server, "0")).hears("One moment.");
  server.clock.set("2027-03-09T21:00:00-06:00");
  await (await dialled(server, "0")).hears("The pharmacy is closed.");
  server.clock.set("2027-11-25T12:00:00-06:00");
  await (await dialled(server, "0")).hears("We are closed for the holiday.");
});

test.each(["pharmacy", "bank", "fortune"])("check finds nothing in the example %s", async (name) => {
  expect(allProblems(await buildApplication(join(root, "apps", name), scratchFolder()))).toEqual([]);
});
