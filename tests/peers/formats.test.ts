// Real servers on loopback are sent awkward requests, and the program reads what they log.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../support/files.ts";
import { debian } from "../support/peers.ts";
import { logdrop } from "../support/program.ts";

const agent = 'Demo/2.0 (Slate 8" tablet; C:\\dos)';
const referrer = "http://example.com/?q=a b";
const forwarded_for = "198.51.100.6, 2001:db8::6";
const headers = [
  "Host: example.com:8080",
  `User-Agent: ${agent}`,
  `Referer: ${referrer}`,
  `X-Forwarded-For: ${forwarded_for}`,
  `Authorization: Basic ${btoa("front desk:synthetic")}`,
  "Connection: close",
];

const wellFormed = [
  ["GET", "/a?b=1&c=%20+d", "HTTP/1.1"],
  ["PROPFIND", "/caf%C3%A9/[1]", "HTTP/1.1"],
  ["HEAD", '/x"><b>', "HTTP/1.0"],
];
const malformed = [
  `GET /price list.pdf HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n`,
  "\x16\x03\x01\x01 \x01\x00\r\n\r\n",
];

async function listening() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

/** Starts a server whose configuration is written for a free port and an empty folder. */
async function start(command: string[], configure: (port: number, home: string) => string) {
  const home = scratch();
  chmodSync(home, 0o755);
  const placeholder = await listening();
  const { port } = placeholder.address();
  await once(placeholder.close(), "close");
  writeFileSync(join(home, "config"), configure(port, home));
  const server = spawn(command[0], [...command.slice(1), join(home, "config")], {
    env: { PATH: process.env.PATH, HOME: home, TZ: "NPT-5:45" },
    // Apache signals its whole process group when it stops.
    detached: true,
    stdio: ["ignore", openSync(join(home, "stdout"), "w"), "ignore"],
  });
  onTestFinished(async () => {
    if (server.kill()) await once(server, "exit");
  });
  return { port, home };
}

/** Sends bytes as they are. Returns the status and the sizes of the answer. */
async function send(port: number, request: string) {
  const socket = connect(port, "127.0.0.1");
  socket.write(request, "latin1");
  const answer = Buffer.concat(await socket.toArray()).toString("latin1");
  const body = answer.length - answer.indexOf("\r\n\r\n") - 4;
  return { status: Number(answer.slice(9, 12)), body, whole: answer.length };
}

/** Sends every request; returns what was sent and answered. */
async function exercise(port: number) {
  const sent = [];
  for (const [method, url, protocol] of wellFormed) {
    const request = `${method} ${url} ${protocol}\r\n${headers.join("\r\n")}\r\n\r\n`;
    const answer = await vi.waitFor(() => send(port, request), 20_000);
    sent.push({ method, url, protocol, ...answer });
  }
  for (const request of malformed) await send(port, request);
  return sent;
}

/** The rows of a log, once it has `count` lines, none of which may be rejected. */
async function read(path: string, count: number, name: string, format?: string) {
  await vi.waitFor(() => expect(readFileSync(path, "utf8").match(/\n/g)).toHaveLength(count), 5000);
  const input = format ? [path, "--log-format", format] : [path];
  const [file] = JSON.parse(logdrop(["report", ...input, "--json"])).files;
  expect(file).toMatchObject({ format: name, requests: count, rejected: 0 });
  const lines = logdrop(["export", ...input, "--to", "jsonl", "-o", "-"])
    .trimEnd()
    .split("\n");
  const rows = lines.map((line) => JSON.parse(line));
  expect(rows.map(({ host }) => host)).toEqual(Array(count).fill("127.0.0.1"));
  return rows;
}

/** Compares the first rows with what was sent. `logged` says how the server writes a request. */
function expectRows(rows, sent, logged, clockMinutes = 0) {
  const expected = sent.map((request) => {
    const { method, url, protocol, status } = request;
    return { method, url, protocol, status, ...logged(request) };
  });
  expect(rows.slice(0, sent.length)).toMatchObject(expected);
  for (const { time } of rows) {
    expect(Math.abs(Date.parse(time) - clockMinutes * 60_000 - Date.now())).toBeLessThan(60_000);
  }
}

function expectMalformed([spaced, binary]) {
  expect(spaced).toMatchObject({ method: "GET", url: "/price list.pdf", status: 400 });
  expect([binary.method ?? null, binary.url ?? null, binary.status]).toEqual([null, null, 400]);
}

const timed = { duration_ms: expect.toSatisfy((millis) => millis >= 0 && millis < 5000) };

beforeAll(() => debian("nginx-light", "apache2-bin", "haproxy", "caddy"));

test("nginx: Combined, JSON and a format of its own", async () => {
  const own = `log_format own '$msec|$host|$remote_addr:$remote_port|$request|$status|'
    '$body_bytes_sent|$http_user_agent|$request_time';`;
  const variables = `time_iso8601 remote_addr remote_user request status body_bytes_sent host
    http_referer http_user_agent http_x_forwarded_for request_time`.split(/\s+/);
  const json = JSON.stringify(Object.fromEntries(variables.map((name) => [name, `$${name}`])));
  const { port, home } = await start(
    ["/usr/sbin/nginx", "-e", "stderr", "-c"],
    (port, home) => `daemon off; pid ${home}/pid; events {}
      http { ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${home}/${name};`).join(" ")}
        ${own}
        log_format json escape=json '${json}';
        ${["combined", "json", "own"].map((name) => `access_log ${home}/${name} ${name};`).join(" ")}
        server { listen 127.0.0.1:${port}; root ${home}; } }`,
  );
  const sent = await exercise(port);
  const hex = (text) => text.replaceAll("\\", "\\x5C").replaceAll('"', "\\x22");
  const escaped = ({ url, body }) => ({ url: hex(url), bytes: body, agent: hex(agent) });
  const [user, vhost] = ["front desk", "example.com"];
  const logs = [
    ["combined", "combined", (request) => ({ ...escaped(request), user, referrer })],
    [
      "json",
      "json",
      ({ body }) => ({ bytes: body, agent, user, referrer, forwarded_for, vhost, ...timed }),
    ],
    ["own", "custom", (request) => ({ ...escaped(request), vhost, ...timed }), own],
  ];
  for (const [file, name, logged, format] of logs) {
    const rows = await read(join(home, file), 5, name, format);
    expectRows(rows, sent, logged);
    expectMalformed(rows.slice(3));
  }
});

test("Apache: Common, Combined with a virtual host, and a format of its own", async () => {
  const headers = String.raw`\"%{Referer}i\" \"%{User-Agent}i\"`;
  const common = String.raw`%h %l %u %t \"%r\" %>s`;
  const own = String.raw`LogFormat "%{%F %T}t.%{msec_frac}t%{%z}t\t%a\t%r\t%>s\t%B\t%D\t%{X-Forwarded-For}i\t${headers}" own`;
  const { port, home } = await start(
    ["/usr/sbin/apache2", "-X", "-f"],
    (
      port,
      home,
    ) => `${["mpm_prefork", "authz_core"].map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")}
      ServerName example.com\nListen 127.0.0.1:${port}\nUser nobody\nGroup nogroup
      PidFile ${home}/pid\nErrorLog ${home}/errors\nDocumentRoot ${home}
      ${own}
      CustomLog ${home}/own own
      CustomLog ${home}/common "${common} %B"
      CustomLog ${home}/vhost "%v:%p ${common} %O ${headers}"`,
  );
  const sent = await exercise(port);
  const escaped = ({ url, body }) => ({ url: url.replace('"', '\\"'), bytes: body });
  const logs = [
    ["common", "common", escaped],
    [
      "vhost",
      "combined",
      (request) => ({
        ...escaped(request),
        bytes: request.whole,
        agent,
        referrer,
        vhost: "example.com",
      }),
    ],
    [
      "own",
      "custom",
      (request) => ({ ...escaped(request), agent, referrer, forwarded_for, ...timed }),
      own,
    ],
  ];
  for (const [file, name, logged, format] of logs) {
    const rows = await read(join(home, file), 5, name, format);
    expectRows(rows, sent, logged);
    expectMalformed(rows.slice(3));
  }
});

test.each(["rfc3164", "rfc5424", "raw"])("HAProxy, logging as %s", async (framing) => {
  const { port, home } = await start(
    ["/usr/sbin/haproxy", "-db", "-f"],
    (port) => `global\n nbthread 1\n maxconn 16
      frontend web\n mode http\n bind 127.0.0.1:${port}\n timeout client 5s
      log stdout format ${framing} local0\n option httplog
      capture request header User-Agent len 80
      http-request return status 200 content-type text/plain string hello\n`,
  );
  const sent = await exercise(port);
  const rows = await read(join(home, "stdout"), 5, "haproxy");
  // HAProxy logs its local time with no offset, which is read as UTC.
  expectRows(rows, sent, ({ url }) => ({ url: url.replace('"', "#22"), ...timed }), 345);
  expect(rows.slice(0, 3).map(({ bytes }) => bytes > 50 && bytes < 200)).toEqual([
    true,
    true,
    true,
  ]);
  expect(rows.slice(3).map(({ url, status }) => [url ?? null, status])).toEqual([
    [null, 400],
    [null, 400],
  ]);
});

test.each(["json", "console"])("Caddy, logging as %s", async (encoding) => {
  const { port, home } = await start(
    ["caddy", "run", "--adapter", "caddyfile", "--config"],
    (port, home) => `{\nadmin off\nauto_https off\n}
      :${port} {\nbind 127.0.0.1\nrespond hello\nlog {\noutput file ${home}/log\nformat ${encoding}\n}\n}`,
  );
  const sent = await exercise(port);
  // Go's HTTP server refuses the malformed requests before Caddy sees them.
  const rows = await read(join(home, "log"), 3, "caddy");
  expectRows(rows, sent, () => ({
    bytes: 5,
    agent,
    referrer,
    forwarded_for,
    vhost: "example.com",
    ...timed,
  }));
});
