import type { Guest } from "./start.ts";

/** `RegExp.$1` and its kin, which QuickJS lacks. They slow every match, so only a script that names them gets them. */
export function installLastMatch({ extend }: Guest): void {
  const { exec } = RegExp.prototype;
  let last: RegExpExecArray | undefined;
  extend(RegExp.prototype, {
    exec(this: RegExp, text: string) {
      const found = exec.call(this, text);
      last = found ?? last;
      return found;
    },
  });
  const define = (names: string[], read: (match: RegExpExecArray) => string | undefined): void => {
    for (const name of names) Object.defineProperty(RegExp, name, { get: () => (last && read(last)) ?? "" });
  };
  for (let group = 1; group <= 9; group++) define([`$${group}`], (match) => match[group]);
  define(["lastMatch", "$&"], (match) => match[0]);
  define(["lastParen", "$+"], (match) => match.slice(1).at(-1));
  define(["leftContext", "$`"], ({ input, index }) => input.slice(0, index));
  define(["rightContext", "$'"], (match) => match.input.slice(match.index + match[0].length));
}
