import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { bundle } from "../../../lib/tools/build/bundle.ts";
import { node, start, studio, voice } from "../../cvp/fixtures.ts";
import { folderWith, root } from "../../support/cli.ts";
import { builtCall } from "./built.ts";
import { mailServer, postgres, webServer } from "./servers.ts";

const SOAP =
  '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><R>soap</R></Body></Envelope>';
const web = await webServer(({ method }, response) => response.end(method === "GET" ? '{"a":"rest"}' : SOAP));
const mail = await mailServer();
const env = { OFFHOOK_DATABASE_MAIN: (await postgres()).url, OFFHOOK_MAIL_MAIN: `smtp://${mail.address}` };

const letter = { jndiName: "Main", from: "a@example.com", to: "b@example.com", messageBody: "mail" };
const ELEMENTS = {
  setValue: [
    "com.audium.server.action.setvalue.SetValueAction",
    {
      v: "XpathUtil.eval('[a]script[/a]'.replace(/\\[/g, '\\x3c').replace(/]/g, '>'), '/a') + JSONPathUtil.eval('[1]', '$[0]')",
    },
  ],
  restClient: ["Rest_Client", { endpoint_url: web.url, result_path: "$.a" }],
  database: [
    "com.audium.server.action.database.DatabaseAction",
    { jndiName: "Main", query: "select 'sql' as v" },
  ],
  email: ["com.audium.server.action.email.EmailAction", letter],
  webService: ["Web Service", { endpoint_url: web.url, element_data: "v=/R" }],
};
const HEARD = ["script1 rest sql soap"];

function typeScriptApp(names) {
  const nodes = names.map((name) => `${name}: o.${name}(${JSON.stringify(ELEMENTS[name][1])}),`);
  const wires = names.map(
    (name, at) =>
      `${name}: { done: "${names[at + 1] ?? "tell"}"${name === "webService" ? ", fault: o.hangUp" : ""} },`,
  );
  const terms = {
    setValue: 'local("v")',
    restClient: 'element("restClient", "result")',
    database: 'element("database", "v")',
    webService: 'element("webService", "v")',
  };
  const words =
    names.flatMap((name) => (terms[name] ? [`\${o.term.${terms[name]}}`] : [])).join(" ") || "none";
  return `import * as o from "offhook";
    export default o.flow({ ${nodes.join("")} tell: o.play(o.say(o.text\`${words}\`)) })
      .wire("${names[0] ?? "tell"}", { ${wires.join("")} tell: { done: o.hangUp } });`;
}

function studioApp() {
  const names = Object.keys(ELEMENTS);
  const nodes = names.map((name, at) =>
    name === "webService"
      ? node("Decision Element", name, { done: "tell", fault: "End" }, `src="${ELEMENTS[name][0]}"`)
      : node("Action Element", name, { done: names[at + 1] }, `src="${ELEMENTS[name][0]}"`),
  );
  const configs = names.map((name) => {
    const settings = Object.entries(ELEMENTS[name][1]).map(
      ([key, value]) => `<setting name="${key}">${value}</setting>`,
    );
    return [`p/elements/${name}`, `<settings>${settings.join("")}</settings>`];
  });
  const words =
    "{LocalVar.v} {Data.Element.restClient.result} {Data.Element.database.v} {Data.Element.webService.v}";
  const tell = `<audio><audio_group name="initial_audio_group"><audio_item type="static"><audio_item_config><static>${words}</static></audio_item_config></audio_item></audio_group></audio>`;
  return studio(
    { p: [start(names[0]), ...nodes, voice("tell", { done: "End" }), node("Hang Up", "End")] },
    { ...Object.fromEntries(configs), "p/elements/tell": tell },
  );
}

test.each([
  ["TypeScript", () => ({ "app.ts": typeScriptApp(Object.keys(ELEMENTS)) })],
  ["Call Studio", studioApp],
])("every integration works from the bundle of a %s application", async (_, files) => {
  expect(await builtCall(files(), env)).toEqual(HEARD);
  expect(mail.messages.splice(0)).toMatchObject([{ text: "mail\n" }]);
});

const DRIVERS = ["quickjs-emscripten-core", "undici", "pg", "mysql2", "nodemailer", "xpath"];
const driversIn = (file) => {
  const code = readFileSync(file, "utf8");
  return DRIVERS.filter((name) => code.includes(`node_modules/${name}/`));
};

test.each([
  [[], []],
  [["database"], ["pg", "mysql2"]],
])("an application that uses %j bundles %j", async (names, drivers) => {
  const folder = folderWith({ "shop/app.ts": typeScriptApp(names) });
  expect((await buildApplication(join(folder, "shop"), join(folder, "out"))).problems).toEqual([]);
  expect(driversIn(join(folder, "out/shop/code.cjs"))).toEqual(drivers);
});

test("the voice function itself holds no driver", async () => {
  const outfile = join(folderWith(), "index.js");
  await bundle({ entryPoints: [join(root, "functions/voice.ts")], outfile });
  expect(driversIn(outfile)).toEqual([]);
});
