// The page that a call end class sends to a browser that is still there.
import { engineCallOf } from "../../../core/engine/session-api.ts";
import type { Dialog } from "../../../core/vxml/page.ts";
import type { ChangeMakers } from "../changes.ts";
import { readDialog } from "./dialog.ts";

/** @param awaited the build found that the class makes such a page, so the browser is kept waiting for it. */
export const finalPageMakers = (awaited: boolean | undefined): ChangeMakers => ({
  finalPage(api, dialog: Dialog) {
    if (awaited) api.setFinalPage(readDialog(engineCallOf(api), dialog));
    else
      api.warn("the final page was not sent, as the build did not see the class call setCustomVxmlResponse");
  },
});
