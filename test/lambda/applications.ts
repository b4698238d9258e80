// The packaged project's applications, which lead the functions to every AWS service that a flow can.
import { node, start, studio } from "../cvp/fixtures.ts";

const DESK = `
import * as o from "offhook";

const line = o.flow({
  count: o.action(async ({ call, env }) => {
    await call.applicationData.set("last", call.ani);
    call.session.set("crm", env.CRM_PASSWORD ?? "unread");
  }),
  message: o.record({ initial_audio_group: o.say("Speak."), filename: "message" }),
  pay: o.slow(o.action(({ call, env }) => call.session.set("paid", env.CRM_PASSWORD?.length ?? 0)), o.say("Wait.")),
  tell: o.play(o.say\`Paid \${o.term.session("paid")} with \${o.term.session("crm")}.\`),
}).wire("count", {
  count: { done: "message" },
  message: { done: "pay", max_noinput: o.hangUp },
  pay: { done: "tell" },
  tell: { done: o.hangUp },
});

export default o.application(line, {
  users: "members",
  onAppStart: [o.appStart(({ globalData }) => globalData.set("started", true))],
  onCallStart: o.callStart(async ({ call }) => {
    if (call.session.get("fail")) throw new Error("asked to fail");
    call.setUid((await call.users.add({ phones: [call.ani] })).uid);
  }),
  onCallEnd: o.callEnd(({ call }) => call.log("ended", "yes")),
});
`;

const STAMP = `
package acme;

import com.audium.server.session.ActionElementData;
import com.audium.server.voiceElement.ActionElementBase;

public class Stamp extends ActionElementBase {
    public void doAction(String name, ActionElementData data) {
        data.addToLog("home", System.getenv("CVP_HOME"));
    }
}
`;

const stamped = {
  ...studio(
    {
      p: [
        start("Stamp"),
        node("Action Element", "Stamp", { done: "End" }, 'src="acme.Stamp"'),
        node("Hang Up", "End"),
      ],
    },
    { "p/elements/Stamp": "" },
  ),
  "src/acme/Stamp.java": STAMP,
};

export const APPLICATIONS = {
  "apps/desk/app.ts": DESK,
  ...Object.fromEntries(Object.entries(stamped).map(([path, text]) => [`apps/stamped/${path}`, text])),
};
