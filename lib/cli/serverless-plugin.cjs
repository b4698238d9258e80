// Has Serverless build Offhook's bundles, adds the stack to the project's service, and refuses to deploy it unguarded.
const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, realpathSync } = require("node:fs");
const { basename, dirname, join } = require("node:path");
const { pathToFileURL } = require("node:url");

const root = realpathSync(join(__dirname, "../.."));

// Node strips no types under node_modules, and none at all before version 22.18.
const fromSource = Boolean(process.features.typescript) && basename(dirname(root)) !== "node_modules";
const fileOf = (name) => join(root, fromSource ? `lib/${name}.ts` : `dist/${name}.js`);

/** These build first, since the stack depends on what the build writes. Other commands go by the last build. */
const BUILDING = ["package", "deploy", "deploy function"];

module.exports = class OffhookPlugin {
  constructor(serverless, options, { log }) {
    const { service, serviceDir } = serverless;
    const out = join(serviceDir, ".serverless");
    let template;

    const fail = (message) => {
      throw new serverless.classes.Error(message);
    };
    const completed = () => {
      const stage = serverless.getProvider("aws").getStage();
      const { provider, functions, resources } = service;
      try {
        return template.completeService({
          service: service.service,
          stage,
          params: template.givenParams(serverless.configurationInput.params, stage, options.param),
          built: existsSync(out) ? readdirSync(out) : [],
          own: { provider, package: service.package, functions, resources },
        });
      } catch (error) {
        return fail(error.message);
      }
    };
    const addStack = () => {
      const { provider, package: packaging, functions, resources } = completed().service;
      Object.assign(service.provider, provider);
      Object.assign(service.package, packaging);
      Object.assign(service, { functions, resources });
      service.setFunctionNames(options);
    };
    const build = () => {
      const args = [fileOf("cli/main"), "build", "--out", ".serverless"];
      // The zone that counts is the one that the functions will have, and not that of this shell.
      const { OFFHOOK_TIME_ZONE = "" } = completed().service.provider.environment;
      const env = { ...process.env, OFFHOOK_TIME_ZONE };
      const { status } = spawnSync(process.execPath, args, { cwd: serviceDir, stdio: "inherit", env });
      if (status !== 0) fail("offhook build failed");
      addStack();
    };
    this.hooks = {
      // Before anything asks AWS for credentials.
      initialize: async () => {
        // The checkout's dist/ may be older than its sources.
        if (!fromSource && realpathSync(serviceDir) === root)
          if (spawnSync("npm run -s prepare", { cwd: root, stdio: "inherit", shell: true }).status !== 0)
            fail("Offhook could not be compiled");
        template = await import(pathToFileURL(fileOf("tools/template/index")).href);
        const { commands } = serverless.processedInput;
        const { service: whole, warnings } = completed();
        for (const warning of warnings) log.warning(warning);
        const fault = commands[0] === "deploy" && template.accessFault(whole);
        if (fault) fail(fault);
        if (!BUILDING.includes(commands.join(" "))) addStack();
      },
      "after:package:cleanup": build,
      "before:deploy:function:initialize": build,
    };
  }
};
