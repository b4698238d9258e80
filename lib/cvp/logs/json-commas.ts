const TOKEN = /\s*(?:"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|\S)/gs;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Puts back the commas between the members of logged JSON, so that scripts can parse it. Other text is left alone. */
export function withJsonCommas(logged: string): string {
  if (!/^\s*[{[]/.test(logged) || isJson(logged)) return logged;
  let afterValue = false;
  const mended = logged.trimEnd().replace(TOKEN, (spaced) => {
    const token = spaced.trimStart();
    const comma = afterValue && !"}]:".includes(token);
    afterValue = !"{[:".includes(token);
    return comma ? `,${spaced}` : spaced;
  });
  return isJson(mended) ? mended : logged;
}
