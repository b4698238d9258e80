import fc from "fast-check";
import { expect, test } from "vitest";
import { matchBuiltIn } from "../../lib/phone/grammar/builtin.ts";
import { spoken } from "../builtins/say/convert.ts";

const said = (language, type, text) => matchBuiltIn(type, { mode: "voice", text }, language)?.interpretation;

test.each([
  ["es-MX", "boolean", "¡Sí, por favor!", true],
  ["es-MX", "boolean", "no gracias", false],
  ["fr-CA", "boolean", "Oui, c’est ça", true],
  ["fr-CA", "boolean", "non merci", false],
  ["de", "boolean", "ja, genau", true],
  ["de", "boolean", "das stimmt nicht", false],
  ["de", "boolean", "yes", true],
  ["de", "boolean", "oui", undefined],
  ["en-US", "boolean", "sí", undefined],
  ["es", "digits", "cero cero siete", "007"],
  ["es", "digits", "doscientos cinco trescientos", "205300"],
  ["es", "digits", "veinte treinta y uno 4", "20314"],
  ["fr", "digits", "zéro six quatre-vingt-dix-sept soixante et onze dix", "06977110"],
  ["fr", "digits", "vingt dix", "2010"],
  ["de", "digits", "null zwo zwanzig drei einundzwanzig", "0220321"],
  ["de", "digits?length=3", "eins zwei", undefined],
  ["fr", "number", "twenty six", "26"],
  ["fr", "number", "douze cents", "1200"],
  ["de", "number", "zwei hundert und ein und zwanzig", "221"],
  ["es", "number", "menos tres coma cero cinco", "-3.05"],
  ["es", "number", "dos coma cinco millones", undefined],
  ["es", "number", "dos mil millones seis millones cuatro", "2006000004"],
  ["es", "digits", "dos mil tres mil", undefined],
  ["es", "number", "2 mil", undefined],
  ["es", "number", "doce con cincuenta", undefined],
  ["es", "currency", "doce dólares con cincuenta centavos", "USD12.50"],
  ["fr", "currency", "deux cents dollars et cinq cents", "USD200.05"],
  ["de", "currency", "zwölf Euro fünfzig", "EUR12.50"],
])("in %s, %s takes %j as %j", (language, type, text, meaning) => {
  expect(said(language, type, text)).toBe(meaning);
});

test.each(["es-MX", "es-ES", "fr-FR", "fr-BE", "de-DE"])(
  "in %s, whatever number Say It Smart speaks is understood",
  (language) => {
    const group = fc.oneof(fc.constantFrom(0, 0, 1, 21, 71, 80, 100, 101), fc.nat(999));
    const wholes = fc
      .array(group, { minLength: 1, maxLength: 5 })
      .map((groups) => groups.reduce((sum, one) => sum * 1000 + one));
    const property = fc.property(wholes, fc.constantFrom("", ".05", ".25"), (whole, fraction) => {
      expect(said(language, "number", spoken("number", `${whole}${fraction}`, { language }))).toBe(
        `${whole}${fraction}`,
      );
    });
    fc.assert(property, { seed: 20270309, numRuns: 500 });
  },
);
