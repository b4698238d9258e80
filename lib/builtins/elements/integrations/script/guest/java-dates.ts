import type { Guest } from "./start.ts";

export function installJavaDates({ host, classes, lacks }: Guest): void {
  // A zone is its id, or null for the application's, and a locale holds its language.
  function Locale(language: string) {
    return { language };
  }
  const locales = (language: string, names: string) =>
    Object.fromEntries(names.split(" ").map((name) => [name, Locale(language)]));

  function SimpleDateFormat(given: string, { language } = Locale("en")) {
    const pattern = String(given);
    if (language !== "en" && /MMM|E/.test(pattern))
      lacks("naming months and days in a language other than English");
    let zone: string | null = null;
    let lenient = true;
    return {
      setTimeZone(id: string): void {
        zone = id;
      },
      setLenient(to: boolean): void {
        lenient = to;
      },
      format: (date: Date | number) =>
        host.formatDate(Number(date), host.offsetAt(Number(date), zone), pattern),
      parse(text: string): Date {
        const read = host.parseDate(String(text), pattern, lenient);
        if (read === null) throw new Error(`ParseException: "${text}" does not fit ${pattern}`);
        return new Date(
          read.offset === undefined ? host.javaInstant(read.wall, zone) : read.wall - read.offset,
        );
      },
    };
  }

  Object.assign(classes, {
    "java.text.SimpleDateFormat": SimpleDateFormat,
    // Java's counts years from 1900.
    "java.util.Date": new Proxy(Date, {
      construct: (target, [first, ...rest]) =>
        new target(
          rest.length > 0
            ? host.javaInstant(Date.UTC(Number(first) + 1900, ...(rest as [number])), null)
            : (first ?? Date.now()),
        ),
    }),
    "java.util.Locale": Object.assign(Locale, {
      ...locales("en", "ENGLISH US UK CANADA ROOT"),
      ...locales("fr", "FRENCH FRANCE CANADA_FRENCH"),
      ...locales("de", "GERMAN GERMANY"),
      getDefault: () => Locale("en"),
    }),
    "java.util.TimeZone": { getTimeZone: String },
    "com.audium.server.cvpUtil.DateTimeUtil": {
      isValidDate: (text: string, pattern: string) => host.isValidDate(String(text), pattern),
      isValidTime: (text: string, pattern: string) => host.isValidTime(String(text), pattern),
    },
  });
}
