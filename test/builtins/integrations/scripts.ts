// Scripts with the values that Rhino gives, in UTC. The Java suite holds Rhino to every one of these values.
import { joinText } from "../../../lib/core/flow/text.ts";
import { term } from "../../../lib/index.ts";

export const SESSION = {
  list: "sales|billing|support",
  csv: "a, b ,c",
  user: "ivr",
  n: "41",
  due: "2027-03-09",
  acct: "000123456789",
  price: "19.90",
  ani: "+12025550142",
};

/** Reads `{name}` as a tag for the session data above. */
export const withTags = (script) =>
  joinText(
    script
      .split(new RegExp(`\\{(${Object.keys(SESSION).join("|")})\\}`))
      .map((piece, at) => (at % 2 ? term.session(piece) : piece)),
  );

const S = (text) => `new java.lang.String(${text})`;
const format = (pattern) => `new java.text.SimpleDateFormat('${pattern}')`;
const calendar = (steps) =>
  `var C = java.util.Calendar, c = C.getInstance(); c.setTimeInMillis(1798718400000); ${steps}; ${format("yyyy-MM-dd HH:mm")}.format(c.getTime())`;
const failing = (script) => `var r = 'fine'; try { ${script} } catch (e) { r = 'failed' } r`;

/** The sandbox gives these with no warning. */
export const IN_THE_SANDBOX = [
  [String.raw`var s = ${S("{list}")}; var p = s.split('\\|'); p[1];`, "billing"],
  [String.raw`${S("{csv}")}.split('\\s*,\\s*')[1] + '.'`, "b."],
  [String.raw`${S("'a.b.c'")}.split('\\.').length`, "3"],
  [`${S("'a,b,,'")}.split(',').length`, "2"],
  [`${S("'a.b'")}.split('.').length + ' ' + 'a.b'.split('.').length`, "0 2"],
  [`${S("'a,b,c,'")}.split(',', 2)[1] + ${S("'a,,'")}.split(',', -1).length`, "b,c,3"],
  [`var r = ''; for each (var p in ${S("{csv}")}.split(',')) r += '<' + p + '>'; r`, "<a>< b ><c>"],
  [`var d = ${format("yyyy-MM-dd")}; d.format(d.parse({due})).replace('-', '')`, "20270309"],
  [`{due}.replace('-', '')`, "202703-09"],
  [`${S("'a'")}.compareTo('d') + ' ' + ${S("'ABC'")}.compareToIgnoreCase('a')`, "-3 2"],
  [`${S("{n}")}.charAt(0) + ' ' + ${S("{n}")}.indexOf(49) + ' ' + ${S("{n}")}.equals(41)`, "52 1 false"],
  [`${S("{n}")}.substr(1) + ${S("{n}")}.length() + (${S("{n}")} == '41') + ${S("{n}")} * 2`, "12true82"],
  [failing(`${S("{n}")}.substring(1, 5)`), "failed"],
  [String.raw`${S("'1.5'")}.replaceAll('(\\d)', '\\$$1$0')`, "$11.$55"],
  [
    String.raw`${S("'é-a_1'")}.replaceAll('[\\p{Alpha}\\-]', '') + ${S("'a-b'")}.matches('[\\w-.]+')`,
    "é_1true",
  ],
  [String.raw`var m = {ani}.match(/^\+1(\d{3})/); RegExp.$1`, "202"],
  [
    String.raw`'2025550142'.match(/(\d{3})(\d{3})/); /x/.test('y'); RegExp.$1 + '-' + RegExp.$2 + RegExp.$3`,
    "202-555",
  ],
  [failing("java.lang.Integer.parseInt('4045550142')"), "failed"],
  ["java.lang.Long.parseLong({acct}) + java.lang.Integer.parseInt('ff', 16)", "123457044"],
  [
    "java.lang.Float.parseFloat({price}) + ' ' + java.lang.Double.parseDouble('1.5d')",
    "19.899999618530273 1.5",
  ],
  ["java.lang.Math.round(-2.5) + java.lang.Math.max(1, 2) + java.lang.Math.abs(-1.5)", "1.5"],
  ["java.lang.String.format('%.2f|%-4s|%06.1f|%.1f', 1.005, 'a', -2.25, -0.01)", "1.01|a   |-002.3|-0.0"],
  ["new java.lang.StringBuilder({n}).append('x').insert(0, 'y').reverse().toString()", "x14y"],
  ["java.net.URLDecoder.decode(java.net.URLEncoder.encode('a b*~é', 'UTF-8') + '+', 'UTF-8')", "a b*~é "],
  ["java.util.UUID.randomUUID().toString().replace('-', '').length()", "32"],
  [calendar("c.set(2027, 0, 31); c.set(C.MONTH, 1); c.set(C.DAY_OF_MONTH, 1)"), "2027-02-01 12:00"],
  [calendar("c.set(C.MONTH, C.NOVEMBER); c.set(C.DAY_OF_MONTH, 1)"), "2026-11-01 12:00"],
  [calendar("c.set(C.YEAR, 2027); c.set(C.MONTH, 1); c.set(C.DATE, 14)"), "2027-02-14 12:00"],
  [calendar("c.set(C.MONTH, 1); c.get(C.DATE); c.set(C.DATE, 14)"), "2026-03-14 12:00"],
  [calendar("c.set(C.DAY_OF_WEEK, C.MONDAY); c.set(C.HOUR, 3)"), "2026-12-28 15:00"],
  [`${format("YYYY")}.format(new java.util.Date(126, 11, 31))`, "2027"],
  [`${format("yyyy-MM-dd")}.format(${format("MM/dd/yyyy")}.parse('2/30/2027'))`, "2027-03-02"],
  [failing(`var d = ${format("MM/dd/yyyy")}; d.setLenient(false); d.parse('2/30/2027')`), "failed"],
  [
    `var a = ${format("yyyy-MM-dd")}.parse({due}); a.getYear() + ' ' + a.getDay() + ' ' + a.before(new java.util.Date(0))`,
    "127 2 false",
  ],
];

/** The build foresees that these need Rhino. */
export const ON_RHINO = [
  [`java.util.Base64.getEncoder().encodeToString(${S("{user} + ':x'")}.getBytes())`, "aXZyOng="],
  ["var m = new java.util.HashMap(); m.put('41', 'Sales'); m.get({n});", "Sales"],
  ["new java.lang.StringBuilder({acct}).substring(8)", "6789"],
  ["java.lang.String.format('%,.2f', 1234.5)", "1,234.50"],
  ["java.lang.Integer.MAX_VALUE", "2147483647"],
  ["new java.math.BigDecimal({price}).multiply(new java.math.BigDecimal('3'))", "59.70"],
  ["java.lang.Boolean.parseBoolean('TRUE')", "true"],
  ["importPackage(java.util); new StringTokenizer({list}, '|').nextToken()", "sales"],
  ["var l = new java.util.ArrayList(); l.add('a'); l.iterator().next()", "a"],
  [`java.security.MessageDigest.getInstance('SHA-256').digest(${S("'a'")}.getBytes()).length`, "32"],
  ["java.lang.Math.round(2.5) + java.lang.Math.floorMod(-1, 7)", "9"],
  ["java.util.TimeZone.getTimeZone('America/Denver').getOffset(0) / 3600000", "-7"],
  [
    "var C = java.util.Calendar, c = C.getInstance(); c.set(2026, 10, 26); c.get(C.DAY_OF_WEEK_IN_MONTH)",
    "4",
  ],
  ["new java.util.GregorianCalendar(2027, 2, 9).get(java.util.Calendar.DAY_OF_WEEK)", "3"],
  [`${format("yyyy-MM-dd")}.parse({due}).equals(${format("yyyy-MM-dd")}.parse('2027-03-09'))`, "true"],
  ["var r; try { null.x } catch (e if e instanceof TypeError) { r = 'caught' } r", "caught"],
  ["var c = java.util.Calendar.getInstance(), d = c.clone(); d.add(12, -1); c.after(d)", "true"],
  [`${S("'a'")} === 'a'`, "false"],
  [`var r = 'no'; switch (${S("'a'")}) { case 'a': r = 'yes' } r`, "no"],
  [`${S("''")} ? 'yes' : 'no'`, "yes"],
  [`function last(text) { return text.split('[|]')[2] } last(${S("{list}")})`, "support"],
  [`var s = {list}; s = ${S("s")}; s.split('[|]').length`, "3"],
  ["new java.lang.StringBuilder().append(1).toString()", "1.0"],
  ["'' + new java.util.Date(0)", "Thu Jan 01 00:00:00 UTC 1970"],
  [`${format("D")}.format(new java.util.Date(0))`, "1"],
  [`${S("'aab'")}.replaceAll('a++', '')`, "b"],
];
