// A short call for the tools' measures: a greeting, two questions and a goodbye.
import { askDigits, flow, goodbye, menu, play, say, variable } from "offhook";

const account = variable("account");

export default flow({
  greet: play("Welcome."),
  account: askDigits("Enter your account number.", { length: 6, into: account }),
  choose: menu("For your balance, press 1. For our hours, press 2.", {
    balance: { key: "1" },
    hours: { key: "2" },
  }),
  balance: goodbye(say`Account ${account} is paid up.`),
  hours: goodbye("We are always open."),
}).wire(
  "greet",
  { greet: "account", account: "choose", choose: { balance: "balance", hours: "hours" } },
  { noAnswer: "hours" },
);
