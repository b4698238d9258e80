import {
  application,
  askDigits,
  askYesNo,
  backend,
  bridgedTransfer,
  calendarDate,
  flow,
  goodbye,
  hangUp,
  menu,
  money,
  openingHours,
  play,
  say,
  switchLanguage,
  variable,
} from "offhook";

const rx = variable<{ ready: string; price: number }>("rx");

const line = flow({
  start: menu("Thank you for calling Lakeside Pharmacy. For English, press 1. Para español, oprima el 2.", {
    en: 1,
    es: 2,
  }),
  es: switchLanguage("es-US"),
  ask: askDigits(
    {
      en: "Enter your seven digit prescription number, or press 0 for the pharmacist.",
      es: "Marque los siete dígitos de su receta, o el 0 para el farmacéutico.",
    },
    {
      length: 7,
      secret: true,
      noMatch: { en: "That is not seven digits. Try again.", es: "No son siete dígitos. Intente de nuevo." },
    },
  ),
  find: backend(["found", "none", "spent"], async ({ call, env, signal }) => {
    const reply = await fetch(`${env.RX_URL}/rx/${call.elementData("ask")}`, { signal });
    if (reply.status === 404) return "none";
    if (!reply.ok) throw new Error(`status ${reply.status}`);
    const found = JSON.parse(await reply.text());
    call.set(rx, found);
    return found.refills > 0 ? "found" : "spent";
  }),
  offer: askYesNo({
    en: say`Your refill can be ready on ${calendarDate(rx.ready)} and costs ${money(rx.price)}. Press 1 to order it, or 2 not to.`,
    es: say`Su receta estará lista el ${calendarDate(rx.ready)} y cuesta ${money(rx.price)}. Oprima 1 para pedirla, o 2 si no.`,
  }),
  ordered: goodbye({ en: "Ordered. Goodbye.", es: "Pedido. Adiós." }),
  none: play({ en: "I cannot find that prescription.", es: "No encuentro esa receta." }),
  spent: play({ en: "There are no refills left.", es: "No quedan resurtidos." }),
  down: play({ en: "Our system is down.", es: "Nuestro sistema no funciona." }),
  hours: openingHours({
    weekly: { "mon-fri": "08:30-21:00", sat: "09:00-17:30" },
    holidays: ["4th thu of nov", "12-25", "01-01"],
  }),
  desk: bridgedTransfer("3125550100", { prompt: { en: "One moment.", es: "Un momento." } }),
  closed: goodbye({ en: "The pharmacy is closed. Goodbye.", es: "La farmacia está cerrada. Adiós." }),
  holiday: goodbye({
    en: "We are closed for the holiday. Goodbye.",
    es: "Cerramos por el día festivo. Adiós.",
  }),
  busy: goodbye({ en: "Nobody can answer. Goodbye.", es: "Nadie puede contestar. Adiós." }),
}).wire(
  "start",
  {
    start: { en: "ask", es: "es", noAnswer: "ask" },
    es: "ask",
    ask: "find",
    find: { found: "offer", none: "none", spent: "spent", failed: "down" },
    offer: { yes: "ordered", no: hangUp },
    none: "ask",
    spent: "hours",
    down: "hours",
    hours: { open: "desk", closed: "closed", holiday: "holiday" },
    desk: { done: hangUp, failed: "busy" },
  },
  { noAnswer: "hours", hotlinks: { desk: { dtmf: "0", speech: "operator", to: "hours" } } },
);

export default application(line, { language: "en-US", timeZone: "America/Chicago" });
