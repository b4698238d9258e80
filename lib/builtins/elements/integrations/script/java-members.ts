// The Java that the sandbox does exactly as Rhino does. The Java suite compares the two.

/**
 * What an expression may give: `js` for any JavaScript value, `number` for one that is surely a number, `java` for an
 * object that the sandbox lacks, the short name of a class for an instance of it, and a full name for a class or package.
 */
export type Kind = string;

type Members = Readonly<Record<string, Kind>>;

const membersReturning = (kind: Kind, names: string): Members =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, kind]));

const HELPER = { "eval(2)": "js" };
const BUILDER = { "new(0)": "StringBuilder", "new(1)": "StringBuilder" };

/** By owner. A method is named with its number of arguments, or with `*` for any. */
export const EXACT_MEMBERS: Readonly<Record<Kind, Members>> = {
  "com.audium.server.cvpUtil.JSONPathUtil": HELPER,
  "com.audium.server.cvpUtil.JSONpathUtil": HELPER,
  "com.audium.server.cvpUtil.XpathUtil": HELPER,
  "com.audium.server.cvpUtil.XPathUtil": HELPER,
  "com.audium.server.cvpUtil.DateTimeUtil": membersReturning("number", "isValidDate(2) isValidTime(2)"),
  "java.lang.String": membersReturning("String", "new(0) new(1) valueOf(1) format(*)"),
  "java.lang.Integer": { ...membersReturning("number", "parseInt(1) parseInt(2)"), "toString(1)": "String" },
  "java.lang.Long": membersReturning("number", "parseLong(1) parseLong(2)"),
  "java.lang.Double": { "parseDouble(1)": "number" },
  "java.lang.Float": { "parseFloat(1)": "number" },
  "java.lang.Math": membersReturning(
    "number",
    "abs(1) ceil(1) floor(1) round(1) sqrt(1) max(2) min(2) pow(2) random(0) PI",
  ),
  "java.lang.StringBuilder": BUILDER,
  "java.lang.StringBuffer": BUILDER,
  "java.lang.System": { "currentTimeMillis(0)": "number", ...membersReturning("PrintStream", "out err") },
  "java.net.URLEncoder": { "encode(2)": "String" },
  "java.net.URLDecoder": { "decode(2)": "String" },
  "java.text.SimpleDateFormat": membersReturning("SimpleDateFormat", "new(1) new(2)"),
  "java.util.ArrayList": {},
  "java.util.Date": membersReturning("Date", "new(0) new(1) new(3) new(5) new(6)"),
  "java.util.Locale": membersReturning("Locale", "ENGLISH US"),
  "java.util.TimeZone": { "getTimeZone(1)": "TimeZone" },
  "java.util.UUID": { "randomUUID(0)": "UUID" },
  "java.util.Calendar": {
    ...membersReturning("Calendar", "getInstance(0) getInstance(1)"),
    ...membersReturning(
      "number",
      `YEAR MONTH DATE DAY_OF_MONTH DAY_OF_YEAR DAY_OF_WEEK AM_PM HOUR HOUR_OF_DAY MINUTE SECOND MILLISECOND AM PM
      SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY
      JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER`,
    ),
  },
  String: {
    ...membersReturning(
      "String",
      "toString(0) toUpperCase(0) toLowerCase(0) trim(0) concat(1) substring(1) substring(2) replace(2) replaceAll(2) replaceFirst(2)",
    ),
    ...membersReturning(
      "number",
      "length(0) charAt(1) indexOf(1) indexOf(2) lastIndexOf(1) compareTo(1) compareToIgnoreCase(1)",
    ),
    ...membersReturning(
      "js",
      "equals(1) equalsIgnoreCase(1) contains(1) startsWith(1) endsWith(1) isEmpty(0) matches(1)",
    ),
    // Rhino lends a Java string those of JavaScript's methods that Java lacks.
    ...membersReturning("js", "substr(*) slice(*) match(1) search(1) charCodeAt(1)"),
    ...membersReturning("String[]", "split(1) split(2)"),
  },
  "String[]": { length: "number", "[]": "String" },
  StringBuilder: {
    ...membersReturning("StringBuilder", "append(1) insert(2) reverse(0)"),
    "length(0)": "number",
    "toString(0)": "String",
  },
  PrintStream: membersReturning("js", "print(1) println(0) println(1)"),
  UUID: { "toString(0)": "String" },
  Date: {
    ...membersReturning(
      "number",
      "getTime(0) getYear(0) getMonth(0) getDate(0) getDay(0) getHours(0) getMinutes(0) getSeconds(0) compareTo(1)",
    ),
    ...membersReturning("js", "before(1) after(1)"),
  },
  Calendar: {
    ...membersReturning("number", "get(1) getTimeInMillis(0)"),
    ...membersReturning(
      "js",
      "set(2) set(3) set(5) set(6) add(2) setTime(1) setTimeInMillis(1) setTimeZone(1) before(1) after(1)",
    ),
    "getTime(0)": "Date",
  },
  SimpleDateFormat: {
    "format(1)": "String",
    "parse(1)": "Date",
    ...membersReturning("js", "setTimeZone(1) setLenient(1)"),
  },
};

/** The objects, other than text, that an owner's methods take. */
export const OBJECT_ARGUMENTS: Readonly<Record<Kind, readonly Kind[]>> = {
  "java.text.SimpleDateFormat": ["Locale"],
  "java.util.Calendar": ["TimeZone", "Locale"],
  Date: ["Date"],
  Calendar: ["Date", "Calendar", "TimeZone"],
  SimpleDateFormat: ["Date", "TimeZone"],
};

/** Objects that read as the same text on both engines. */
export const TEXTS: readonly Kind[] = ["String", "StringBuilder", "UUID"];

/** JavaScript's strings have methods of these names that mean something else. The guest has Java's as `__java_NAME`. */
export const STRING_HOMONYMS = [
  "split",
  "replace",
  "charAt",
  "substring",
  "trim",
  "indexOf",
  "lastIndexOf",
  "equals",
];

/** Members of JavaScript's own objects that only Rhino has, or that it writes in its own way. */
export const RHINO_MEMBERS =
  /^(?:toSource|toLocale(?:Date|Time)?String|localeCompare|(?:java|rhino)Exception|lineNumber|__noSuchMethod__)$/;

export const RHINO_GLOBALS = /^(?:uneval|isXMLName|getClass|edu|net)$/;

export const JAVASCRIPT_CLASSES =
  /^(?:Object|Function|Array|String|Number|Boolean|Date|RegExp|Math|JSON|\w*Error|NaN|Infinity|(?:Weak)?(?:Map|Set)|Symbol|BigInt|Promise|Proxy|Reflect|ArrayBuffer|DataView|(?:Big)?(?:Int|Uint|Float)\d+\w*Array)$/;

/** JavaScript's functions that turn their arguments into text or numbers. */
export const CONVERTERS =
  /^(?:String|Number|Date|RegExp|parse(?:Int|Float)?|isNaN|print(?:ln)?|(?:en|de)codeURI\w*|(?:un)?escape|test|exec|concat|replace|split)$/;
