// Detects a loop of missing audio files. Only playing time slows such a loop, so it runs as fast as pages are served.
import type { Dialog, Sound } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { CARRY_ON, HOLD } from "../pages/hold.ts";

/** High enough for a test to sit through three long holds, since the test phone plays files in no time. */
const ROUNDS = 160;
const SHORTEST_ROUND_MS = 500;

/** Whether the sound takes time to play even if no file can be fetched. */
function playsWithoutFiles(sound: Sound): boolean {
  if (typeof sound === "string") return sound.trim() !== "";
  if (sound.kind === "file") return sound.fallback?.some(playsWithoutFiles) ?? false;
  return sound.kind !== "ssml" || sound.tag === "break" || (sound.children?.some(playsWithoutFiles) ?? false);
}

/** Counts a page that is about to be sent, and returns true if the flow is looping without playing anything. */
export function detectsAudioLoop({ state, queued, services }: Call, dialog: Dialog): boolean {
  if (
    (dialog !== HOLD && dialog !== CARRY_ON) ||
    queued.some(({ sounds }) => sounds.some(playsWithoutFiles))
  ) {
    state.audioRounds = undefined;
    return false;
  }
  if (dialog !== HOLD) return false;
  const { count, since } = state.audioRounds ?? { count: 0, since: services.now() };
  state.audioRounds = count < ROUNDS ? { count: count + 1, since } : undefined;
  return count >= ROUNDS && services.now() - since < ROUNDS * SHORTEST_ROUND_MS;
}
