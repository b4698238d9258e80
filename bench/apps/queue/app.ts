// A caller who waits for ever: each round is one turn.
import { counter, file, flow, hangUp, is, play, rules, term, when } from "offhook";

export default flow({
  // Without its text, so quick a loop would be stopped as one of missing files.
  music: play(file("music.wav", "Please hold.")),
  rounds: counter({ initial: 0, type: "increment" }),
  agentFree: rules([when("yes", is.number(term.element("rounds", "count"), "less", 0))], "no"),
}).wire("music", {
  music: { done: "rounds" },
  rounds: { done: "agentFree" },
  agentFree: { yes: hangUp, no: "music" },
});
