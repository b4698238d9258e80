// Reads TwiML as strictly as Twilio's documentation and its SDK's typings describe it.
import { SaxesParser } from "saxes";

export interface Node {
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  content: (Node | string)[];
}

interface Rule {
  attributes?: Readonly<Record<string, RegExp>>;
  holds?: readonly string[];
  /** What its text must be. Without this it may have none. */
  text?: RegExp;
}

const MOST_BYTES = 64_000;
const MOST_SAID = 4096;

const ANY = /(?:)/;
const POSITIVE = /^[1-9]\d*$/;
const BOOLEAN = /^(?:true|false)$/;
const ADDRESS = /^https?:\/\/\S+$/;
const LANGUAGE = /^[a-z]{2,3}(?:-[A-Z]{2,3})*$/;
const SSML = ["break", "emphasis", "p", "s", "phoneme", "prosody", "say-as"];
const spoken = (attributes: Rule["attributes"] = {}): Rule => ({ attributes, holds: SSML, text: ANY });

/** The verbs, nouns and attributes that are simulated. Any other is refused. */
export const RULES: Readonly<Record<string, Rule>> = {
  Response: { holds: ["Say", "Play", "Pause", "Gather", "Record", "Dial", "Enqueue", "Redirect", "Hangup"] },
  Say: spoken({ voice: /^\S+$/, language: LANGUAGE }),
  Play: { text: ADDRESS },
  Pause: { attributes: { length: POSITIVE } },
  Gather: {
    attributes: {
      action: ADDRESS,
      actionOnEmptyResult: BOOLEAN,
      input: /^(?:dtmf|speech|dtmf speech)$/,
      numDigits: POSITIVE,
      finishOnKey: /^[\d*#]?$/,
      timeout: POSITIVE,
      language: LANGUAGE,
      hints: /^[^,]{1,100}(?:,[^,]{1,100}){0,499}$/,
      speechModel: /^[\w-]+$/,
      speechTimeout: /^(?:auto|[1-9]\d*)$/,
      profanityFilter: BOOLEAN,
    },
    holds: ["Say", "Play", "Pause"],
  },
  Record: {
    attributes: {
      action: ADDRESS,
      timeout: /^\d+$/,
      maxLength: POSITIVE,
      playBeep: BOOLEAN,
      finishOnKey: /^[\d*#]*$/,
    },
  },
  Dial: {
    attributes: {
      action: ADDRESS,
      callerId: /^\S+$/,
      timeout: POSITIVE,
      timeLimit: POSITIVE,
      hangupOnStar: BOOLEAN,
    },
    holds: ["Number", "Sip"],
  },
  Number: { attributes: { sendDigits: /^[\d*#wW]+$/ }, text: /^\+?\d+$/ },
  Sip: { text: /^sip:[^\s@]+@\S+$/ },
  Enqueue: { attributes: { waitUrl: ADDRESS }, text: /^.{1,64}$/s },
  Redirect: { text: ADDRESS },
  Hangup: {},
  break: { attributes: { time: /^[\d.]+m?s$/, strength: /^[a-z-]+$/ } },
  emphasis: spoken({ level: /^[a-z]+$/ }),
  p: spoken(),
  s: spoken(),
  phoneme: spoken({ alphabet: /^[a-z-]+$/, ph: ANY }),
  prosody: spoken({ pitch: ANY, rate: ANY, volume: ANY }),
  "say-as": spoken({ "interpret-as": /^[a-z-]+$/, format: /^[dmy]+$/ }),
};

export const childrenOf = ({ content }: Node): Node[] => content.filter((part) => typeof part !== "string");

/** A break, a paragraph and a sentence part the words around them. */
export const textOf = ({ content }: Node): string =>
  content
    .map((part) => {
      if (typeof part === "string") return part;
      return ["break", "p", "s"].includes(part.name) ? ` ${textOf(part)} ` : textOf(part);
    })
    .join("");

function faultIn(node: Node): string | undefined {
  const { name, attributes } = node;
  const { attributes: allowed = {}, holds = [], text = /^\s*$/ } = RULES[name] as Rule;
  for (const [attribute, value = ""] of Object.entries(attributes)) {
    if (!Object.hasOwn(allowed, attribute)) return `has the unknown attribute ${attribute}`;
    if (!allowed[attribute]?.test(value)) return `has ${attribute}="${value}"`;
  }
  const stray = childrenOf(node).find((child) => !holds.includes(child.name));
  if (stray) return `may not hold <${stray.name}>`;
  const ownText = node.content.filter((part) => typeof part === "string").join("");
  if (!text.test(ownText)) return `may not hold the text ${JSON.stringify(ownText)}`;
  if (name === "Dial" && childrenOf(node).length !== 1) return "needs one number or SIP address";
  if (name === "Gather" && attributes.speechModel && attributes.speechTimeout === "auto")
    return 'may not have speechTimeout="auto" with a speechModel';
  if (name !== "Say") return undefined;
  if (node.content.length === 0 || textOf(node).length > MOST_SAID)
    return `must hold 1 to ${MOST_SAID} characters`;
  const hasSsmlVoice = /^(?:Polly|Google)\./.test(attributes.voice ?? "");
  return childrenOf(node).length > 0 && !hasSsmlVoice
    ? "holds SSML, which needs a Polly or Google voice"
    : undefined;
}

function verify(node: Node): void {
  const fault = faultIn(node);
  if (fault) throw new Error(`<${node.name}> ${fault}`);
  for (const child of childrenOf(node)) verify(child);
}

/** The verbs of a document. Throws, naming the first thing that Twilio would not take. */
export function readTwiml(text: string): Node[] {
  if (Buffer.byteLength(text) > MOST_BYTES) throw new Error(`the document has more than ${MOST_BYTES} bytes`);
  const document: Node = { name: "", attributes: {}, content: [] };
  const open = [document];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const node: Node = { name, attributes: { ...attributes }, content: [] };
    open.at(-1)?.content.push(node);
    open.push(node);
  });
  parser.on("closetag", () => void open.pop());
  parser.on("text", (characters) => void open.at(-1)?.content.push(characters));
  parser.write(text).close();
  const [root] = childrenOf(document);
  if (root?.name !== "Response") throw new Error(`the document holds <${root?.name}>, not <Response>`);
  verify(root);
  return childrenOf(root);
}
