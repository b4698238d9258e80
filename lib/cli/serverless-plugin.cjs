// Has Serverless build Offhook's bundles, adds the stack to the project's service, refuses to deploy it unguarded, and
// uploads the code archives and the audio.
const { spawnSync } = require("node:child_process");
const { existsSync, readdirSync, realpathSync } = require("node:fs");
const { basename, dirname, join, resolve } = require("node:path");
const { pathToFileURL } = require("node:url");

const root = realpathSync(join(__dirname, "../.."));

// Node strips no types under node_modules, and none at all before version 22.18.
const fromSource = Boolean(process.features.typescript) && basename(dirname(root)) !== "node_modules";
const fileOf = (name) => join(root, fromSource ? `lib/${name}.ts` : `dist/${name}.js`);

/** These build first, since the stack depends on what the build writes. Other commands go by the last build. */
const BUILDING = ["package", "deploy", "deploy function"];

/** Serverless Inc.'s own releases give credentials in the form of the older SDK. */
async function clientConfigOf(aws) {
  if (aws.getAwsSdkV3Config) return aws.getAwsSdkV3Config();
  const { credentials } = await aws.getCredentials();
  await credentials?.getPromise?.();
  const { accessKeyId, secretAccessKey, sessionToken } = credentials ?? {};
  return {
    region: aws.getRegion(),
    credentials: accessKeyId && { accessKeyId, secretAccessKey, sessionToken },
  };
}

module.exports = class OffhookPlugin {
  constructor(serverless, options, { log }) {
    const { service, serviceDir } = serverless;
    const out = join(serviceDir, ".serverless");
    let template;
    let keepJava;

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
      const args = [
        fileOf("cli/main"),
        "build",
        "--out",
        ".serverless",
        ...(keepJava ? ["--keep-java"] : []),
        ...(completed().params.twilioToken ? ["--twilio"] : []),
      ];
      // The settings that count are those that the functions will have, and not those of this shell.
      const { OFFHOOK_TIME_ZONE = "", OFFHOOK_MEDIA_SERVER = "" } = completed().service.provider.environment;
      const env = { ...process.env, OFFHOOK_TIME_ZONE, OFFHOOK_MEDIA_SERVER };
      const { status } = spawnSync(process.execPath, args, { cwd: serviceDir, stdio: "inherit", env });
      if (status !== 0) fail("offhook build failed");
      addStack();
    };
    const upload = async (folder) => {
      const aws = serverless.getProvider("aws");
      const { uploadArtifacts } = await import(pathToFileURL(fileOf("tools/artifacts/upload")).href);
      const { serverSideEncryption, sseKMSKeyId } = template.bucketSettings(service.provider);
      const count = await uploadArtifacts({
        folder,
        bucket: await aws.getServerlessDeploymentBucketName(),
        prefix: template.artifactPrefix({ service: service.service, stage: aws.getStage(), own: service }),
        client: await clientConfigOf(aws),
        encryption: { ServerSideEncryption: serverSideEncryption, SSEKMSKeyId: sseKMSKeyId },
        mayDropJava: keepJava === false,
      }).catch((error) => fail(error.message));
      log.info(`Uploaded ${count} new code archives and audio files`);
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
        const { service: whole, params, warnings } = completed();
        keepJava = params.keepJava;
        for (const warning of warnings) log.warning(warning);
        const fault = commands[0] === "deploy" && template.accessFault(whole);
        if (fault) fail(fault);
        // `deploy --package` builds nothing, and restores all of the packaged service but this.
        Object.assign(service.package, whole.package);
        if (!BUILDING.includes(commands.join(" "))) addStack();
      },
      "after:package:cleanup": build,
      "before:deploy:function:initialize": build,
      // The bucket exists by now. This runs even if Serverless finds nothing changed, which restores what was pruned.
      "before:aws:deploy:deploy:uploadArtifacts": () =>
        upload(resolve(serviceDir, options.package || service.package.path || out)),
      "before:deploy:function:deploy": () => upload(out),
    };
  }
};
