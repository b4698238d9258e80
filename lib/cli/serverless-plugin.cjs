// Has Serverless build Offhook's bundles before it packages them, and refuses to deploy an unguarded stack.
const { spawnSync } = require("node:child_process");
const { realpathSync } = require("node:fs");
const { join } = require("node:path");

const root = realpathSync(join(__dirname, "../.."));

function accessFault({ OFFHOOK_KEY: key, OFFHOOK_ALLOW: allow, OFFHOOK_ACCESS: access }) {
  if (key && !/^(?:ssm|secretsmanager):./.test(key))
    return 'the param "key" must name a secret, as in ssm:/offhook/prod/key, and not hold one';
  if (key || allow || access === "open" || access === undefined) return undefined;
  return 'anyone could start calls on this stack. Set the param "key" or "allow", or set "access" to "open"';
}

module.exports = class OffhookPlugin {
  constructor(serverless) {
    const build = () => {
      // The zone that counts is the one that the functions will have, and not that of this shell.
      const { OFFHOOK_TIME_ZONE = "" } = serverless.service.provider.environment ?? {};
      const env = { ...process.env, OFFHOOK_TIME_ZONE };
      const options = { cwd: serverless.serviceDir, stdio: "inherit", env };
      const args = ["build", "--out", ".serverless"];
      // The checkout runs from source, through npm, which supplies Node 24 whatever Serverless itself runs on.
      const { status } =
        realpathSync(serverless.serviceDir) === root
          ? spawnSync(`npm run -s offhook -- ${args.join(" ")}`, { ...options, shell: true })
          : spawnSync(process.execPath, [join(root, "dist/cli/main.js"), ...args], options);
      if (status !== 0) throw new serverless.classes.Error("offhook build failed");
    };
    const guard = () => {
      const fault = accessFault(serverless.service.provider.environment ?? {});
      if (fault) throw new serverless.classes.Error(fault);
    };
    this.hooks = {
      // Before anything asks AWS for credentials.
      initialize: () => {
        if (serverless.processedInput.commands[0] === "deploy") guard();
      },
      "after:package:cleanup": build,
      "before:deploy:function:initialize": build,
    };
  }
};
