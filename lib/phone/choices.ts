import { children, fold, ownText, type Tag } from "./xml.ts";

export interface Choice {
  tag: Tag;
  phrase: string;
  dtmf: string | undefined;
}

/** The choices of a menu or the options of a field. `dtmf="true"` numbers the first nine without keys. */
export function choicesOf(owner: Tag): Choice[] {
  let key = owner.attributes.dtmf === "true" ? 1 : Number.POSITIVE_INFINITY;
  return children(owner, "choice", "option").map((tag) => ({
    tag,
    phrase: fold(ownText(tag)),
    dtmf: tag.attributes.dtmf?.replace(/\s/g, "") ?? (key <= 9 ? String(key++) : undefined),
  }));
}
