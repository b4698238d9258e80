// The application whose records are kept in format-1-operations.json.
import {
  action,
  application,
  appStart,
  flag,
  flow,
  hangUp,
  play,
  say,
  slow,
  term,
} from "../../../lib/index.ts";
import { always, ask } from "../../support/server.ts";

/** @param mark shows whether a result was kept or worked out again. */
export const branch = (mark) =>
  application(
    flow({
      identify: action(async ({ call }) => call.setUid((await call.users.find({ phone: call.ani }))[0].uid)),
      seen: flag(),
      ask: ask("Number?"),
      lookUp: slow(action(({ call }) => call.session.set("result", mark))),
      bye: play(say`${term.user("name")}: ${term.session("result")}`),
    }).wire("identify", {
      identify: { done: "seen" },
      seen: { done: "ask" },
      ask: always("lookUp"),
      lookUp: { done: "bye" },
      bye: { done: hangUp },
    }),
    {
      users: "people",
      onAppStart: [appStart(({ users }) => users.add({ name: mark, phones: ["555"], pin: "1234" }))],
    },
  );
