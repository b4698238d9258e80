// A call that is stopped at every question and request, and taken up from JSON, must go as one that never stops.
import { expect, test } from "vitest";
import { Journal, parseStep, placeCall, Stop } from "../../lib/phone/index.ts";
import { vxml } from "./server.ts";

const START = "http://127.0.0.1/app/start";

function siteOf(pages) {
  const requests = [];
  async function fetch(url, { body, headers }) {
    const name = new URL(url).pathname.slice("/app/".length);
    requests.push([name, `${body ?? ""}`, headers.cookie].filter(Boolean).join(" "));
    const page = typeof pages[name] === "function" ? pages[name](requests.length) : pages[name];
    return page instanceof Response ? page : new Response(page, { status: page ? 200 : 404 });
  }
  return { requests, fetch };
}

async function inOneGo(pages, steps) {
  const { requests, fetch } = siteOf(pages);
  const { heard, ended, returned } = await placeCall(START, { inputs: steps.map(parseStep), fetch });
  return { said: heard.map(({ text }) => text), requests, ended, returned };
}

async function inPieces(pages, steps) {
  const site = siteOf(pages);
  const [said, checkpoints, left] = [[], [], [...steps]];
  for (let from = 7; ; from = JSON.parse(checkpoints.at(-1))) {
    const journal = new Journal(1000 * checkpoints.length, from);
    const before = checkpoints.length;
    let done = 0;
    const once = () => {
      if (done++ === 0) return;
      checkpoints.push(JSON.stringify(journal.checkpoint()));
      throw new Stop("exit");
    };
    const { ended, returned } = await placeCall(START, {
      journal,
      onHeard: ({ text }) => said.push(text),
      answer: async () => once() ?? parseStep(left.shift() ?? "hangup"),
      fetch: async (...request) => (journal.isLoadingResource ? undefined : once()) ?? site.fetch(...request),
    });
    if (checkpoints.length === before)
      return { call: { said, requests: site.requests, ended, returned }, checkpoints };
  }
}

const ask = (name, then = "") =>
  `<field name="${name}" type="digits">${name}?<filled>${then}</filled></field>`;

test("counted handlers, subdialogs within subdialogs, data, cookies and failed requests come out the same", async () => {
  const pages = {
    start: () =>
      new Response(
        vxml(`<form><data name="rates" src="rates"/>
          <subdialog name="gone" src="missing"><catch event="error.badfetch">Gone.<assign name="gone" expr="1"/></catch></subdialog>
          <field name="a" type="digits"><prompt>First.</prompt><prompt count="2">Second.</prompt>
            <noinput count="2">Twice.</noinput></field>
          <subdialog name="inner" src="inner"><param name="given" expr="a"/></subdialog>
          ${ask("b")}
          <block><value expr="rates.documentElement.getAttribute('usd') + ' ' + inner.c + ' ' + b"/>
            <submit next="last" method="post" namelist="a b"/></block></form>`),
        { headers: { "set-cookie": "id=1" } },
      ),
    rates: (count) => `<rates usd="${count}"/>`,
    inner: vxml(`<form><var name="given"/><subdialog name="deep" src="#deep"/>
      ${ask("c", `<value expr="given + deep.d"/><return namelist="c"/>`)}</form>
      <form id="deep">${ask("d", `<return namelist="d"/>`)}</form>`),
    last: vxml(`<catch event="connection.disconnect"><goto next="after"/></catch><form>${ask("e")}</form>`),
    after: vxml(`<form><block>Unheard.<goto next="end"/></block></form>`),
    end: vxml(`<form>${ask("f")}</form>`),
  };
  const steps = ["silence", "silence", "dtmf:1", "dtmf:2", "dtmf:3", "dtmf:4", "hangup"];
  const whole = await inOneGo(pages, steps);
  expect(whole.said).toEqual(["Gone.", "First.", "Twice.", "d?", "c?", "12", "b?", "2 3 4", "e?"]);
  expect(whole.requests).toContain("last a=1&b=4 id=1");
  expect((await inPieces(pages, steps)).call).toEqual(whole);
});

test("a root document's variables outlive their pages: classes, shared objects, dates, maps and functions", async () => {
  const leaf = (body) => vxml(`<form>${body}</form>`, 'application="root"');
  const pages = {
    root: vxml(`<var name="total" expr="0"/><var name="later"/><script src="cart.js"/>`),
    "cart.js": `function Cart() { this.items = []; } Cart.prototype.size = function () { return this.items.length; };
      var cart = new Cart(), same = cart.items, gone = { key: 1 };`,
    start: leaf(
      ask(
        "a",
        `<script>cart.items.push(a); total = 1 / 0; delete gone.key;
          later = { cart: new Cart(), on: new Date(86400000), seen: new Map([[a, /x/gi]]), twice: function (n) { return 2 * n + same.length; } };
          later.self = later;</script><goto next="second"/>`,
      ),
    ),
    second: leaf(
      `<block><value expr="application.lastresult$[0].utterance"/></block>${ask("b", `<script>same.push(b)</script><goto next="third"/>`)}`,
    ),
    third: leaf(
      ask(
        "c",
        `<value expr="[cart.size(), total, 'key' in gone, later.self.cart.size(), later.on.getTime(), later.seen.get('5'), later.twice(2)].join()"/>`,
      ),
    ),
  };
  const steps = ["dtmf:5", "dtmf:6", "dtmf:7"];
  const whole = await inOneGo(pages, steps);
  expect(whole.said).toEqual(["a?", "5", "b?", "c?", "2,Infinity,false,0,86400000,/x/gi,6"]);
  expect((await inPieces(pages, steps)).call).toEqual(whole);
});

test("a page that runs again sees the same time and draws the same random numbers", async () => {
  const both = `<value expr="began + ' ' + drawn"/>`;
  const start = vxml(`<var name="began" expr="new Date().getTime()"/><var name="drawn" expr="Math.random()"/>
    <form><block>${both}</block>${ask("a")}${ask("b", `${both}<prompt><value expr="Date.now() + ' ' + (Math.random() == drawn)"/></prompt>`)}</form>`);
  const [first, , , again, last] = (await inPieces({ start }, ["dtmf:1", "dtmf:2"])).call.said;
  expect(first).toMatch(/^0 0\.\d+$/);
  expect([again, last]).toEqual([first, "2000 false"]);
});

test("a checkpoint does not grow with the call, and loses an answer when its page or subdialog is left", async () => {
  const pages = {
    start: vxml(`<form><subdialog name="check" src="pin"/>${ask("a", `<goto next="loop"/>`)}</form>`),
    pin: vxml(`<form>${ask("pin", "<return/>")}</form>`),
    loop: vxml(`<form>${ask("b", `<goto next="loop"/>`)}</form>`),
  };
  const { checkpoints } = await inPieces(pages, ["dtmf:4321", "dtmf:8765", ...Array(30).fill("dtmf:1")]);
  expect(checkpoints.filter((text) => text.includes("4321"))).toEqual([]);
  expect(checkpoints.filter((text) => text.includes("8765"))).toHaveLength(1);
  expect(checkpoints.at(-1).length).toBe(checkpoints.at(-21).length);
});
