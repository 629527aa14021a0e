// The header settings in dist/, read by the real servers that they are written for.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { isolationHeaders, siteHeaders } from "../../www/scripts/headers.js";
import { dist } from "../../www/scripts/paths.js";
import { scratch } from "../support/files.ts";
import { debian } from "../support/peers.ts";

const home = scratch();
const site = join(home, "tools/logdrop");
const config = join(home, "config");

const apacheModules = ["mpm_event", "authz_core", "mime", "headers"]
  .map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`)
  .join("\n");

const nginxFolders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
  .map((name) => `${name}_temp_path ${home}/${name};`)
  .join(" ");

const servers = {
  nginx: {
    command: ["/usr/sbin/nginx", "-e", "stderr", "-c", config],
    config: (port: number) => `daemon off; pid ${home}/pid; events {}
      http { include /etc/nginx/mime.types; access_log off; ${nginxFolders}
        server { listen 127.0.0.1:${port}; root ${home};
          location /tools/logdrop/ { include ${site}/hosts/nginx.conf; } } }`,
  },
  Apache: {
    command: ["/usr/sbin/apache2", "-D", "FOREGROUND", "-f", config],
    config: (port: number) => `${apacheModules}
      ServerName localhost\nListen 127.0.0.1:${port}\nUser nobody\nGroup nogroup
      PidFile ${home}/pid\nErrorLog ${home}/errors\nTypesConfig /dev/null\nDocumentRoot ${home}
      <Directory ${home}>\nAllowOverride FileInfo\n</Directory>`,
  },
  Caddy: {
    command: ["caddy", "run", "--adapter", "caddyfile", "--config", config],
    config: (port: number) => `{\nadmin off\nauto_https off\n}
      http://127.0.0.1:${port} {\nbind 127.0.0.1\nroot * ${home}\nfile_server
      import ${site}/hosts/Caddyfile\n}`,
  },
};

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

beforeAll(() => {
  debian("nginx-light", "apache2-bin", "caddy");
  cpSync(dist, site, { recursive: true });
  chmodSync(home, 0o755);
});

test.each(Object.keys(servers))("%s sends our headers", async (name) => {
  const port = await freePort();
  writeFileSync(config, servers[name].config(port));
  const [program, ...args] = servers[name].command;
  const env = { PATH: process.env.PATH, HOME: home };
  // Apache signals its whole process group when it stops.
  const server = spawn(program, args, { env, detached: true, stdio: "ignore" });
  onTestFinished(async () => {
    if (server.kill()) await once(server, "exit");
  });
  const head = async (path: string) => {
    const response = await fetch(`http://127.0.0.1:${port}/tools/logdrop/${path}`, {
      method: "HEAD",
    });
    expect(response.status, path).toBe(200);
    return response.headers;
  };
  await vi.waitFor(() => head("index.html"), 20_000);

  const assets = readdirSync(join(site, "assets")).map((file) => `assets/${file}`);
  const wasm = assets.find((path) => path.endsWith(".wasm"));
  for (const path of ["index.html", "sw.js", assets.find((path) => path.endsWith(".js"))]) {
    const headers = await head(path);
    for (const [key, value] of Object.entries(siteHeaders)) expect(headers.get(key)).toBe(value);
  }
  expect((await head(wasm)).get("Content-Type")).toBe("application/wasm");
  const oneFile = await head("logdrop.html");
  expect(oneFile.get("Content-Security-Policy")).toBeNull();
  for (const [key, value] of Object.entries(isolationHeaders)) expect(oneFile.get(key)).toBe(value);
});
