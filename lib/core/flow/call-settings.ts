import { checked } from "../vxml/syntax.ts";
import type { CallSettings } from "./graph.ts";

const MAX_TIMEOUT_SECONDS = 7 * 24 * 3600;

/** Refuses values that would make every later page of a call invalid. */
export function verifyCallSettings({
  language,
  encoding,
  currency,
  timeoutSeconds,
}: Partial<CallSettings>): void {
  if (language) checked("language", language);
  if (encoding) checked("encoding", encoding);
  if (currency && !/^[A-Z]{3}$/.test(currency))
    throw new Error(`"${currency}" is not a currency code such as EUR`);
  if (timeoutSeconds !== undefined && !(timeoutSeconds > 0 && timeoutSeconds <= MAX_TIMEOUT_SECONDS)) {
    throw new Error(
      `the session timeout is ${timeoutSeconds} seconds, but must be above 0 and at most a week`,
    );
  }
}
