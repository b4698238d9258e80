// A question in a loop, with an action before each asking.
import { digits, flow, hangUp, registeredElement, say } from "offhook";

export default flow({
  update: registeredElement("action", "bench.Update", ["done"])({}),
  ask: digits({ min_digit: 1, max_digit: 1, initial_audio_group: say("Press a key.") }),
}).wire("update", {
  update: { done: "ask" },
  ask: { done: "update", max_nomatch: hangUp, max_noinput: hangUp },
});
