import {
  askDigits,
  counter,
  decision,
  is,
  play,
  rules,
  say,
  subflow,
  subflowReturn,
  term,
  when,
} from "offhook";

/** Ties the call to a customer. Its result `known` says whether it did. */
export const signIn = subflow("signIn", ["purpose"], {
  already: decision(["yes", "no"], ({ call }) => (call.uid === undefined ? "no" : "yes")),
  askAccount: askDigits(say`To get to your ${term.local("purpose")}, enter your account number.`, {
    length: 6,
  }),
  askPin: askDigits("Enter your PIN.", { length: 4, secret: true }),
  verify: decision(["right", "wrong"], async ({ call }) => {
    const [customer] = await call.users.find({ accountNumber: call.elementData("askAccount") ?? "" });
    if (!customer || !(await call.users.checkPin(customer.uid, call.elementData("askPin") ?? "")))
      return "wrong";
    call.setUid(customer.uid);
    return "right";
  }),
  failures: counter({ initial: 0, type: "increment" }),
  tooMany: rules([when("yes", is.number(term.element("failures", "count"), "greater_equal", 3))], "no"),
  tryAgain: play("That account number and PIN do not match."),
  known: subflowReturn({ known: true }),
  unknown: subflowReturn({ known: false }),
}).wire(
  "already",
  {
    already: { yes: "known", no: "askAccount" },
    askAccount: "askPin",
    askPin: "verify",
    verify: { right: "known", wrong: "failures" },
    failures: "tooMany",
    tooMany: { yes: "unknown", no: "tryAgain" },
    tryAgain: "askAccount",
  },
  { noAnswer: "unknown" },
);
