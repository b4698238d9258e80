// The applications whose calls are in 4e520e2.json.gz. They are written on whichever release's API they are given.

/** @param ran is told of each piece of code as it runs, and may hold it up. */
export function applicationsOn(offhook, ran) {
  const { action, application, callEnd, digits, flow, hangUp, inBackground, play, say, slow, term } = offhook;
  const ask = (words, more) =>
    digits({ min_digit: 1, max_digit: 4, initial_audio_group: say(words), ...more });
  const always = (target) => ({ done: target, max_nomatch: target, max_noinput: target });
  const onCallEnd = callEnd(({ call }) =>
    ran(call.ani, `end ${call.ending.how} ${call.session.get("tier")}`),
  );
  const shop = flow({
    verify: offhook.subdialogInvoke({ destination: "verify", returns: ["trust"] }),
    // Enough to have events leave in the middle of the call.
    chatter: action(({ call }) => call.log("statement", "line ".repeat(1800))),
    amount: ask("How much?"),
    pay: slow(
      action(async ({ call }) => {
        await ran(call.ani, "pay");
        call.session.set("receipt", `R${call.elementData("amount")}`);
      }),
      say("One moment."),
    ),
    bye: play(say`${term.user("name")}: ${term.element("verify", "trust")} ${term.session("receipt")}`),
  }).wire("verify", {
    verify: { done: "chatter" },
    chatter: { done: "amount" },
    amount: always("pay"),
    pay: { done: "bye" },
    bye: { done: hangUp },
  });
  const verify = flow({
    pin: ask("PIN?", { secure_logging: true }),
    back: offhook.subdialogReturn({ ReturnValue: ["trust=high"] }),
  }).wire("pin", { pin: always("back") });
  const desk = flow({ wish: ask("Yes?") }).wire("wish", { wish: always(hangUp) });
  return {
    shop: application(shop, {
      users: "people",
      onAppStart: [offhook.appStart(({ users }) => users.add({ name: "Ada", pin: "1234" }))],
      onCallStart: inBackground(({ call }) => {
        call.setUid(1);
        call.session.set("tier", "gold");
      }),
      onCallEnd,
    }),
    verify: application(verify),
    desk: application(desk, { onCallEnd, mainHoldAudio: "music.wav" }),
  };
}
