// A bank's phone line. Sign in with account 123456 and PIN 4321; the star key reaches an agent from anywhere.
import {
  application,
  askCardNumber,
  askDigits,
  askYesNo,
  callEnd,
  callStart,
  flag,
  flow,
  is,
  menu,
  money,
  onError,
  play,
  receiveFromIcm,
  remoteAction,
  returnToIcm,
  rules,
  say,
  slow,
  term,
  text,
  variable,
  when,
} from "offhook";
import { balance, blockCard, findBranch, openDemoAccount, readBalance, street, zip } from "./core-banking.ts";
import { signIn } from "./sign-in.ts";

const greeting = variable("greeting");
const ratesService = variable("ratesService");
const wish = variable<"balance" | "card" | "rates" | "branch">("wish");

const line = flow({
  start: receiveFromIcm(),
  greet: play(greeting),
  menu: menu(
    "For your balance press 1, for a lost card 2, for exchange rates 3, for a branch 4.",
    {
      balance: { key: 1, say: "balance" },
      card: { key: 2, say: "lost card" },
      rates: { key: 3, say: "rates" },
      branch: { key: 4, say: "branch" },
    },
    { into: wish, noMatch: "Please press 1, 2, 3 or 4." },
  ),

  signIn: signIn({ purpose: wish }),
  route: rules(
    [
      when("refused", is.false(term.element("signIn", "known"))),
      when("balance", is.string(wish, "equal", "balance")),
    ],
    "card",
  ),
  readBalance,
  sayBalance: play(say`Your balance is ${money(balance)}.`),

  lostBefore: rules(
    [when("again", is.number(term.pastCalls({ caller: true, flags: ["cardLost"] }), "greater", 0))],
    "first",
  ),
  askCard: askCardNumber("Enter the number of the lost card."),
  blockCard: slow(blockCard({ card: term.element("askCard") }), "One moment."),
  cardLost: flag(),
  sayBlocked: play("Your card is blocked."),

  getRate: remoteAction(text`${ratesService}/rate?currency=EUR`, {
    handlers: { unavailable: onError("XmlApiError") },
  }),
  sayRate: play(say`One euro costs ${money(term.element("getRate", "dollars"))}.`),
  noRate: play("Exchange rates are not available just now."),

  askZip: askDigits("Enter your zip code.", { length: 5, into: zip }),
  findBranch,
  sayBranch: play(say`Your nearest branch is on ${street}.`),

  more: askYesNo("Is there anything else? Press 1 for yes, 2 for no."),
  goodbye: play("Goodbye."),
  finished: returnToIcm("done"),
  sorry: play("Sorry, something went wrong."),
  agent: play("I will put you through to an agent."),
  toAgent: returnToIcm("agent", text`uid=${term.user("uid")}`),
}).wire(
  "start",
  {
    start: "greet",
    greet: "menu",
    menu: { balance: "signIn", card: "signIn", rates: "getRate", branch: "askZip" },
    signIn: "route",
    route: { refused: "agent", balance: "readBalance", card: "lostBefore" },
    readBalance: "sayBalance",
    sayBalance: "more",
    lostBefore: { again: "agent", first: "askCard" },
    askCard: "blockCard",
    blockCard: "cardLost",
    cardLost: "sayBlocked",
    sayBlocked: "more",
    getRate: { done: "sayRate", unavailable: "noRate" },
    sayRate: "more",
    noRate: "more",
    askZip: "findBranch",
    findBranch: "sayBranch",
    sayBranch: "more",
    more: { yes: "menu", no: "goodbye", noAnswer: "goodbye" },
    goodbye: "finished",
    sorry: "agent",
    agent: "toAgent",
  },
  {
    noAnswer: "agent",
    hotlinks: { agent: { dtmf: "*", speech: "agent", to: "agent" } },
    errorElement: "sorry",
  },
);

export default application(line, {
  language: "en-US",
  users: "customers",
  onAppStart: [{ hook: openDemoAccount, cancelsDeploy: true }],
  onCallStart: callStart(async ({ call, env }) => {
    call.set(ratesService, env.RATES_URL ?? "http://127.0.0.1:7010");
    // A number can be forged, so it earns a greeting and no more.
    const [customer] = await call.users.find({ phone: call.ani });
    call.set(greeting, customer?.name ? `Welcome back, ${customer.name}.` : "Welcome to Example Bank.");
  }),
  onCallEnd: callEnd(({ call }) => {
    if (call.flags.includes("cardLost")) call.log("followUp", `send a new card to user ${call.uid}`);
  }),
});
