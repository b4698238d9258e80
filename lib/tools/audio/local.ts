// The audio of a local stack, read from the folders at each request.
import type { AudioLibrary } from "../../aws/audio/library.ts";
import { readAudio } from "./entry.ts";
import { audioIn, isWithin } from "./folders.ts";

export const localAudio = (appsFolder: string): AudioLibrary => ({
  async find(path) {
    // The path comes from the request, so it is matched against the listing and never joined to a folder.
    const file = audioIn(appsFolder).get(path);
    const recordings = process.env.OFFHOOK_RECORDINGS_DIR;
    const found =
      file === undefined || (recordings && isWithin(recordings, file)) ? undefined : readAudio(file);
    return found && { ...found.entry, read: async (start, end) => found.bytes.subarray(start, end + 1) };
  },
});
