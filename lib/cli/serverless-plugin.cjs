// Has Serverless build Offhook's bundles before it packages them.
const { spawnSync } = require("node:child_process");

module.exports = class OffhookPlugin {
  constructor(serverless) {
    const build = () => {
      // Through npm, which supplies Node 24 whatever Serverless itself runs on.
      const { status } = spawnSync("npm run -s offhook -- build --out .serverless", {
        cwd: serverless.serviceDir,
        shell: true,
        stdio: "inherit",
      });
      if (status !== 0) throw new serverless.classes.Error("offhook build failed");
    };
    this.hooks = { "after:package:cleanup": build, "before:deploy:function:initialize": build };
  }
};
