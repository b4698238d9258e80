import { expect, onTestFinished, test, vi } from "vitest";
import { played, spoken } from "./convert.ts";

const DATE = "date yyyymmdd";
const PERIOD = "time period_hhmmss";
const TWELVE = "time - time_special_12";

// Language and currency, formats, data, speech.
test.each([
  ["en-GB GBP", "currency", "£1.01", "1 pound and 1 penny"],
  ["en-GB GBP", "currency", "2.50", "2 pounds and 50 pence"],
  ["en-IE EUR", "currency", "2.5 €", "2 euros and 50 cents"],
  ["en-US JPY", "currency", "19.5", "20 yen"],
  ["en-US KWD", "currency", "1.2345", "1 point 2 3 5 Kuwaiti dinars"],
  ["en-US KRW", "currency", "₩1,000.4", "1 thousand South Korean won"],

  ["es-ES", "number", "-21.50", "menos veintiuno coma cinco cero"],
  ["es-MX", "number", "101.5", "ciento uno punto cinco"],
  ["es", "number", "21100", "veintiún mil cien"],
  ["es", "number", "1001000000", "mil un millones"],
  ["es", "number", "2e12", "dos billones"],
  ["es-US", "currency", "1.01", "un dólar con un centavo"],
  ["es-ES EUR", "currency", "21.31", "veintiún euros con treinta y un céntimos"],
  ["es-ES EUR", "currency", "0", "cero euros"],
  ["es-MX MXN", "currency", "$1,000,000", "un millón de pesos"],
  ["es-MX MXN", "currency", "1000100", "un millón cien pesos"],
  ["es-MX MXN", "currency", "1e9", "mil millones de pesos"],
  ["es-CL CLP", "currency", "999.5", "mil pesos"],
  ["es GBP", "currency", "200521.21", "doscientas mil quinientas veintiuna libras con veintiún peniques"],
  ["es GBP", "currency", "201e6", "doscientos un millones de libras"],
  ["es-MX", DATE, "19860701", "primero de julio de mil novecientos ochenta y seis"],
  ["es-ES", "date ddmm", "0107", "uno de julio"],
  ["es", DATE, "20210321", "veintiuno de marzo de dos mil veintiuno"],
  ["es", "time", "1305", "la una y cinco de la tarde"],
  ["es", "time", "2100", "las nueve de la noche"],
  ["es", TWELVE, "0000", "medianoche"],
  ["es", PERIOD, "210101", "veintiuna horas, un minuto y un segundo"],
  ["es", "digits", "-01.6", "menos cero uno coma seis"],

  ["fr-FR", "number", "71", "soixante et onze"],
  ["fr-FR", "number", "80080", "quatre-vingt mille quatre-vingts"],
  ["fr-FR", "number", "200200200", "deux cents millions deux cent mille deux cents"],
  ["fr-FR", "number", "-1091.07", "moins mille quatre-vingt-onze virgule zéro sept"],
  ["fr-BE", "number", "71097", "septante et un mille nonante-sept"],
  ["fr-FR EUR", "currency", "1e6", "un million d'euros"],
  ["fr-FR EUR", "currency", "0", "zéro euro"],
  ["fr-FR EUR", "currency", "1.81", "un euro et quatre-vingt-un centimes"],
  ["fr-CA CAD", "currency", "2000000000.01", "deux milliards de dollars et un cent"],
  ["fr GBP", "currency", "21021", "vingt et un mille vingt et une livres"],
  ["fr JPY", "currency", "1e6", "un million de yens"],
  ["fr SEK", "currency", "-12.5", "moins 12,50 couronnes suédoises"],
  ["fr", DATE, "20010801", "le premier août deux mille un"],
  ["fr", "date mmdd", "1231", "le trente et un décembre"],
  ["fr", "time", "2121", "vingt et une heures vingt et une"],
  ["fr", "time", "0100", "une heure"],
  ["fr", TWELVE, "1200", "midi"],
  ["fr", PERIOD, "010045", "une heure et quarante-cinq secondes"],

  ["de-DE", "number", "1.1", "eins Komma eins"],
  ["de-DE", "number", "101101", "einhunderteintausendeinhunderteins"],
  ["de-DE", "number", "2001000037", "zwei Milliarden eine Million siebenunddreißig"],
  ["de-DE EUR", "currency", "1.01", "ein Euro und ein Cent"],
  ["de-DE EUR", "currency", "-1e6", "minus eine Million Euro"],
  ["de-CH CHF", "currency", "Fr. 21.05", "einundzwanzig Franken und fünf Rappen"],
  ["de INR", "currency", "1", "eine Rupie"],
  ["de JPY", "currency", "0.4", "null Yen"],
  ["de", DATE, "19010301", "der erste März neunzehnhunderteins"],
  ["de", DATE, "20260720", "der zwanzigste Juli zweitausendsechsundzwanzig"],
  ["de", "date mmdd", "0107", "der siebte Januar"],
  ["de", "date mmyyyy", "051100", "Mai elfhundert"],
  ["de", "time", "0101", "ein Uhr eins"],
  ["de", PERIOD, "010200", "eine Stunde und zwei Minuten"],
  ["DE-de", "phone", "2125550147", "zwei eins zwei _ fünf fünf fünf _ null eins vier sieben"],

  ["it-IT", "number", "-1234.50", "-1234,50"],
  ["it-IT EUR", "currency", "999999999999999.985", "999999999999999,99 euro"],
  ["it-IT", DATE, "19860704", "4 luglio 1986"],
  ["it-IT", "date mm", "02", "febbraio"],
  ["it-IT", "time", "1735", "17:35"],
  ["it-IT", PERIOD, "010045", "1 ora 45 secondi"],
  ["zz", "number", "21", "20 1"],
  ["x-private", "number", "21", "20 1"],
])("in %s, the formats '%s' speak %s as $3", (call, formats, data, speech) => {
  const [language, currency] = call.split(" ");
  expect(spoken(formats, data, { language, currency })).toBe(speech);
});

test("recordings keep CVP's names and order in any language, and never name the wrong currency", () => {
  expect(played("currency", "21.50", { language: "es-MX" })).toBe("20 1 dollars and 50 cents");
  expect(played("currency", "21.50", { language: "de-DE", currency: "EUR" })).toBe("20 1 euros and 50 cents");
});

test.each([
  ["EUR", "$5"],
  ["EUR", "1,50"],
  ["EUR", "1.234,50"],
  ["CAD", "USD5"],
  ["DKK", "kr.500"],
  ["KWD", "1,500"],
])("a German call in %s refuses %s", (currency, data) => {
  expect(() => spoken("currency", data, { language: "de-DE", currency })).toThrow(`an amount of ${currency}`);
});

test("the four languages and the listed currencies do without Intl", () => {
  vi.stubGlobal("Intl", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  for (const language of [undefined, "en-US", "es-MX", "fr-FR", "de-DE"]) {
    for (const [formats, data] of [
      ["currency", "1.5"],
      ["number", "1.5"],
      [DATE, "20010801"],
      ["time", "0101"],
    ]) {
      expect(spoken(formats, data, { language, currency: "EUR" })).not.toBe("");
    }
  }
  expect(() => spoken("currency", "1", { currency: "SEK" })).toThrow("NumberFormat");
});
