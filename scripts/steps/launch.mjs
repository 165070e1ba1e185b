import { pathToFileURL } from "node:url";
import { BUILT_CLI, build, isBuilt } from "./build.mjs";
import { ensureInstalled } from "./install.mjs";

const PARENT_CHECK_MS = 100;

/** npm passes a signal only to the shell that it started, and Debian's dies without passing it on. */
function stopWithParent() {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, PARENT_CHECK_MS).unref();
}

/** Installs and builds what is missing, then becomes the command, so that signals and the exit code are its own. */
export async function launch(args) {
  if (process.env.npm_lifecycle_event) stopWithParent();
  ensureInstalled({ needsDevTools: !isBuilt() });
  if (!isBuilt()) build({ checksTypes: false });
  process.argv = [process.execPath, BUILT_CLI, ...args];
  await import(pathToFileURL(BUILT_CLI).href);
}
