import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";

function findTool(name) {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN_VERSIONS, version, "bin")),
    ...process.env.PATH.split(":"),
  ];
  const tool = folders.map((folder) => join(folder, name)).find(existsSync);
  if (tool) return tool;
  console.error(`${name} was not found. Install PostgreSQL's server, or set TEST_DATABASE_URL.`);
  process.exit(1);
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A cluster on loopback that is stopped and deleted when this process exits. `control` is a shell command: pg_ctl. */
export async function startCluster() {
  const [initdb, pgCtl] = ["initdb", "pg_ctl"].map(findTool);
  const directory = mkdtempSync(join(tmpdir(), "stallkeeper-postgres-"));
  const data = join(directory, "data");
  // PostgreSQL refuses to run as root.
  const isRoot = process.getuid() === 0;
  if (isRoot) execFileSync("chown", ["postgres", directory]);
  const asOwner = isRoot ? ["/usr/sbin/runuser", "-u", "postgres", "--"] : [];
  const call = ([program, ...args]) =>
    execFileSync(program, args, { cwd: directory, stdio: ["ignore", "ignore", 2] });
  const control = [...asOwner, pgCtl, "-D", data, "-l", join(directory, "log"), "-w"];
  process.once("exit", () => {
    try {
      if (existsSync(join(data, "postmaster.pid"))) call([...control, "stop", "-m", "immediate"]);
    } finally {
      rmSync(directory, { recursive: true, force: true });
    }
  });

  call([
    ...asOwner,
    initdb,
    "-D",
    data,
    "-U",
    "postgres",
    "-A",
    "trust",
    "-E",
    "UTF8",
    "--no-locale",
    "--no-sync",
  ]);
  const port = await freePort();
  const settings = [
    "listen_addresses = '127.0.0.1'",
    `port = ${port}`,
    "unix_socket_directories = ''",
    "fsync = off",
    "max_connections = 400",
  ];
  appendFileSync(join(data, "postgresql.conf"), `${settings.join("\n")}\n`);
  call([...control, "start"]);
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    control: control.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" "),
  };
}
