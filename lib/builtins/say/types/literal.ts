// The types whose data is itself the files and the words: Custom Content, String and Filename.
import { asText, type Json, type SayPart, type SayRequest, type SayType, sayType } from "../../../api.ts";
import { refuse } from "../data.ts";
import { speechOf, wordsOf } from "./ssml.ts";

const WITH_FILES = ["standard", "standard_no_ssml", "files", "standard_no_tts"];
const SPEECH_ONLY = ["tts", "tts_no_ssml"];
const NONE = ["none"];

const item = (file: Json = null, text: Json = null): SayPart => ({
  file: asText(file).trim(),
  text: asText(text),
});

const isScalar = (value: Json | undefined): boolean => value === null || typeof value !== "object";

function pairOf(written: string): SayPart {
  const [file, ...text] = written.split(":::");
  return item(file, text.join(":::"));
}

function rowOf(row: Json): SayPart | undefined {
  const columns = isScalar(row) ? [] : Object.values<Json | undefined>(row as Record<string, Json>);
  return columns.length === 2 && columns.every(isScalar) ? item(...columns) : undefined;
}

function partOf(part: Json): SayPart | undefined {
  if (isScalar(part)) return undefined;
  const { file, text, pauseMs } = part as Record<string, Json | undefined>;
  if (!isScalar(file) || !isScalar(text)) return undefined;
  if (pauseMs === undefined) return file === undefined && text === undefined ? undefined : item(file, text);
  return typeof pauseMs === "number" && pauseMs >= 0 ? { pauseMs, file: item(file).file } : undefined;
}

function listOf(data: Json, expected: string, read: (entry: Json) => SayPart | undefined): SayPart[] {
  if (!Array.isArray(data)) refuse(`a list of ${expected}`, data);
  return data.map(
    (entry: Json, index) =>
      read(entry) ?? refuse(`${expected}, also as item ${index + 1} of the list`, entry),
  );
}

function partsOf({ data, input }: SayRequest): SayPart[] {
  switch (input) {
    case "complex":
      return asText(data).split("|||").map(pairOf);
    case "resultset":
      return listOf(data, "rows of two columns, file and transcript", rowOf);
    case "siscontent":
      return listOf(data, "parts with a file, a text or a pauseMs", partOf);
    case "array":
      return listOf(data, "strings", (entry) => (isScalar(entry) ? item(entry, entry) : undefined));
    default:
      return [item(data, data)];
  }
}

function inOutputFormat(part: SayPart, { output, recorded }: SayRequest): SayPart[] {
  const file = WITH_FILES.includes(output) && recorded ? part.file : undefined;
  if ("pauseMs" in part) return [{ ...part, file }];
  const { text = "" } = part;
  if (output.endsWith("_no_ssml")) return [{ file, text }];
  if (output === "standard" || output === "tts")
    return file ? [{ file, text: wordsOf(text) }] : speechOf(text);
  return [{ file }];
}

export const literal: SayType = sayType({
  name: "literal",
  description: "Custom Content: any list of files and words",
  formats: {
    simple: [...SPEECH_ONLY, ...WITH_FILES],
    array: [...SPEECH_ONLY, ...WITH_FILES],
    complex: [...WITH_FILES, ...SPEECH_ONLY],
    resultset: [...WITH_FILES, ...SPEECH_ONLY],
    siscontent: [...WITH_FILES, ...SPEECH_ONLY],
  },
  filesets: {
    standard: NONE,
    standard_no_ssml: NONE,
    files: NONE,
    standard_no_tts: NONE,
    tts: NONE,
    tts_no_ssml: NONE,
  },
  convert: (request) => partsOf(request).flatMap((part) => inOutputFormat(part, request)),
});

export const string: SayType = sayType({
  name: "string",
  description: "Text, always spoken",
  formats: { string: ["tts"] },
  filesets: { tts: NONE },
  files: () => [],
  convert: ({ data }) => [{ text: asText(data) }],
});

export const file: SayType = sayType({
  name: "file",
  description: "One audio file, with its name as the transcript",
  formats: { string: ["audio"] },
  filesets: { audio: NONE },
  convert: ({ data }) => [item(data, data)],
});
