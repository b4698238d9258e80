// The names that pages and the server agree on. They are CVP's, for the sake of hand-written VoiceXML.

export const INTERACTION_LOG = "audium_vxmlLog";
export const PAGE_START = "audium_element_start_time_millisecs";
export const ACTION = "audium_action";
export const ERROR = "audium_error";
export const HOTLINK = "audium_hotlink";
/** What a hotlink throws, with its name as the message. */
export const HOTLINK_EVENT = "audium.hotlink";
export const HOTEVENT = "audium_hotevent";
/** What a page sends back besides its answer. */
export const REPORTS: readonly string[] = [INTERACTION_LOG, ACTION, ERROR, HOTLINK, HOTEVENT];
/** The value of `ERROR`, as an expression for a catch. */
export const CAUGHT_EVENT = "_event+': '+(_message||'')";

/** The function that adds one entry to the interaction log. */
export const LOG_ENTRY = "audium_log";
/** The form that sends every answer. */
export const SUBMIT_FORM = "audium_submit";

export const LOG_ENTRY_SCRIPT = `function ${LOG_ENTRY}(a,v){${INTERACTION_LOG}+='|||'+a+'$$$'+v+'^^^'+(new Date()-${PAGE_START});}`;

export interface Interaction {
  action: string;
  value: string;
  elapsedMs: number;
}

/** Reads `|||ACTION$$$VALUE^^^ELAPSED` entries. Values may hold the delimiters; other text is passed over. */
export function parseInteractionLog(log: string): Interaction[] {
  const entries: Interaction[] = [];
  let start = log.indexOf("|||");
  for (const end of log.matchAll(/\^\^\^(-?\d{1,15})(?=\|\|\||$)/g)) {
    const body = log.slice(start + 3, end.index);
    const split = body.indexOf("$$$");
    if (start >= 0 && split > 0) {
      const elapsedMs = Math.max(0, Number(end[1]));
      entries.push({ action: body.slice(0, split), value: body.slice(split + 3), elapsedMs });
    }
    start = end.index + end[0].length;
  }
  return entries;
}
