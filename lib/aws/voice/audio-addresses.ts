// Rewrites a page's audio addresses for a path prefix or a media server. The stored page keeps the original
// addresses.
import { HOSTED_AUDIO, inFolder } from "../../core/flow/audio-path.ts";

/** Our writer escapes `<` and `>` everywhere but in a script, so whatever else this matches is a tag. */
const SCRIPT_OR_TAG = /<!\[CDATA\[.*?\]\]>|<(\w+)\s[^>]*>/gs;
const ATTRIBUTE = /(\s(src|fetchaudio|transferaudio|value)=")([^"]*)"/g;
const HAS_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/**
 * A media server's address with a path stands in for `/CVP/audio`. Any other path from the root goes to its host.
 * @param src as a prompt names its file.
 */
function onMediaServer(src: string, mediaServer: string): string {
  if (HAS_HOST.test(src)) return src;
  const [, origin = "", path = ""] = /^(\w+:\/\/[^/]+)(.*?)\/*$/.exec(mediaServer) ?? [];
  if (src.startsWith("/") && !src.startsWith(HOSTED_AUDIO)) return origin + src;
  return inFolder(
    origin + (path || HOSTED_AUDIO),
    src.startsWith("/") ? src.slice(HOSTED_AUDIO.length) : src,
  );
}

/** @param hasPrefix the page was asked for at some other path than `/CVP/Server`. */
export function withAudioAddresses(
  page: string,
  mediaServer: string | undefined,
  hasPrefix: boolean,
): string {
  if (!mediaServer && !hasPrefix) return page;
  const relocated = (address: string, isAudio: boolean): string => {
    // A grammar may lie in an audio folder too.
    const isHosted = address.startsWith(HOSTED_AUDIO);
    if (mediaServer) return isAudio || isHosted ? onMediaServer(address, mediaServer) : address;
    return isHosted ? `audio/${address.slice(HOSTED_AUDIO.length)}` : address;
  };
  return page.replace(SCRIPT_OR_TAG, (tag, name: string | undefined) => {
    if (name === undefined) return tag;
    const isFetchAudio = name === "property" && tag.includes(' name="fetchaudio"');
    return tag.replace(ATTRIBUTE, (whole, start: string, attribute: string, address: string) =>
      address === "" || (attribute === "value" && !isFetchAudio)
        ? whole
        : `${start}${relocated(address, attribute !== "src" || name === "audio")}"`,
    );
  });
}
