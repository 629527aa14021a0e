// `logdrop stream --kafka` over TCP on loopback, with kcat producing. The lines are synthetic.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createServer } from "node:tls";
import { beforeAll, type TestContext, test } from "vitest";
import { root, scratch } from "../support/files.ts";
import { debian } from "../support/peers.ts";
import { capture, program } from "../support/program.ts";

const SOON = { timeout: 60_000, interval: 50 };

beforeAll(() => debian("kcat", "librdkafka-dev", "openssl"));

const line = (url: string) =>
  `192.0.2.1 - - [01/Jul/1995:00:00:01 -0400] "GET ${url} HTTP/1.0" 200 1`;
const urls = (name: string, count: number) =>
  Array.from({ length: count }, (_, index) => `/${name}/${index}`).sort();

function start({ onTestFinished }: TestContext, command: string, args: string[]): ChildProcess {
  const child = spawn(command, args);
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

async function startBroker(context: TestContext) {
  const child = start(context, "python3", [join(root, "tests/peers/live/broker.py")]);
  const answers = createInterface(child.stdout as NodeJS.ReadableStream)[Symbol.asyncIterator]();
  const address: string = (await answers.next()).value;
  context.expect(address).toMatch(/^127\.0\.0\.1:\d+$/);
  const tell = async (command: string) => {
    child.stdin?.write(`${command}\n`);
    await answers.next();
  };
  const produce = (messages: string[], ...options: string[]) =>
    capture("kcat", ["-P", "-b", address, "-t", "logs", ...options], {
      input: messages.join("\n"),
    });
  await tell("topic logs 4");
  return { address, tell, produce };
}

function startStream(context: TestContext, address: string, ...options: string[]) {
  // The test cluster waits for most of a session before it gives a group's partitions anew.
  const quick = ["-X", "session.timeout.ms=4000", "-X", "heartbeat.interval.ms=500"];
  const args = ["stream", "--kafka", address, "--topic", "logs", ...quick, ...options];
  const child = start(context, program, args);
  const windows: { counts: { url: [string, number][] } }[] = [];
  const said: string[] = [];
  createInterface(child.stdout as NodeJS.ReadableStream).on("line", (text) =>
    windows.push(JSON.parse(text)),
  );
  child.stderr?.on("data", (text) => said.push(`${text}`));
  const closed = once(child, "close");
  return {
    said: () => said.join(""),
    /** Each as often as it was counted. */
    urls: () =>
      windows.flatMap(({ counts }) => counts.url.flatMap(([url, n]) => Array(n).fill(url))).sort(),
    async end(signal?: NodeJS.Signals): Promise<number | null> {
      if (signal) child.kill(signal);
      return (await closed)[0];
    },
  };
}

test.concurrent("every partition is read, keyed or not, compressed or not", async (context) => {
  const { expect } = context;
  const broker = await startBroker(context);
  const sent = urls("keyed", 40);
  broker.produce(
    sent.map((url) => `${url}|${line(url)}`),
    "-K",
    "|",
  );
  for (const [partition, codec] of ["none", "gzip", "lz4", "zstd"].entries()) {
    sent.push(...urls(codec, 10));
    broker.produce(urls(codec, 10).map(line), "-p", `${partition}`, "-z", codec);
  }
  sent.sort();
  const folder = scratch();
  const outputs = ["-o", join(folder, "w"), "--tee", join(folder, "tee.log")];
  const stream = startStream(context, broker.address, "--window", "300ms", ...outputs);
  await expect.poll(stream.urls, SOON).toEqual(sent);
  expect(await stream.end("SIGINT")).toBe(0);

  const linesOf = (...paths: string[]) =>
    paths
      .flatMap((path) => readFileSync(join(folder, path), "utf8").split("\n").slice(0, -1))
      .sort();
  const saved = readdirSync(folder).filter((name) => name.startsWith("w-"));
  expect(linesOf("tee.log")).toEqual(sent.map(line).sort());
  expect(linesOf(...saved.map((name) => `${name}/messages.log`))).toEqual(linesOf("tee.log"));
});

test.concurrent("a kill loses nothing, and a clean stop repeats nothing", async (context) => {
  const { expect } = context;
  const broker = await startBroker(context);
  const tee = join(scratch(), "tee.log");
  const taken = () => readFileSync(tee, "utf8").split("\n").length - 1;
  // A window that will not end by itself, and a client that commits whatever it may at once.
  const options = ["--window", "8760h", "--tee", tee, "-X", "auto.commit.interval.ms=20"];
  broker.produce(urls("first", 50).map(line));

  const killed = startStream(context, broker.address, ...options);
  await expect.poll(taken, SOON).toBe(50);
  await new Promise((resolve) => setTimeout(resolve, 500));
  await killed.end("SIGKILL");
  expect(killed.urls()).toEqual([]);

  const interrupted = startStream(context, broker.address, ...options);
  await expect.poll(taken, SOON).toBe(100);
  expect(await interrupted.end("SIGINT")).toBe(0);
  expect(interrupted.urls()).toEqual(urls("first", 50));

  // In every partition, so that a repeated message would come before a new one.
  for (const partition of "0123") broker.produce([line(`/last/${partition}`)], "-p", partition);
  const last = startStream(context, broker.address, "--window", "200ms");
  await expect.poll(last.urls, SOON).toEqual(urls("last", 4));
});

test.concurrent("an outage is told, and reading goes on after it", async (context) => {
  const { expect } = context;
  const broker = await startBroker(context);
  broker.produce(urls("a", 30).map(line));
  const stream = startStream(context, broker.address, "--window", "200ms");
  await expect.poll(stream.urls, SOON).toEqual(urls("a", 30));

  await broker.tell("down");
  await expect.poll(stream.said, SOON).toContain(`Kafka at ${broker.address} cannot be reached`);
  // Longer than the session, so the group takes the partitions away.
  await new Promise((resolve) => setTimeout(resolve, 5000));
  await broker.tell("up");
  broker.produce(urls("b", 30).map(line));
  await expect.poll(stream.urls, SOON).toEqual([...urls("a", 30), ...urls("b", 30)]);
  expect(stream.said()).toContain("answers again");
  expect(await stream.end("SIGTERM")).toBe(0);
});

test.concurrent("a broker that never answers can still be left with Ctrl-C", async (context) => {
  const broker = await startBroker(context);
  await broker.tell("down");
  const stream = startStream(context, broker.address);
  await context.expect.poll(stream.said, SOON).toMatch(/cannot be reached.*Connection refused/);
  context.expect(await stream.end("SIGINT")).toBe(1);
});

/** By the key of the request. */
const ANSWERS: Record<number, string> = {
  // ApiVersions: no error, one entry (SaslHandshake, from version 0 to 0), no throttling.
  18: "\0\0\x02\0\x11\0\0\0\0\0\0\0\0\0\0",
  // SaslHandshake: no error, one mechanism.
  17: "\0\0\0\0\0\x01\0\x05PLAIN",
};

test.concurrent("TLS and SASL properties reach the client", async (context) => {
  const folder = scratch();
  const [key, cert, properties] = ["key.pem", "cert.pem", "client"].map((name) =>
    join(folder, name),
  );
  const subject = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"];
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"];
  capture("openssl", ["req", "-x509", ...newKey, ...subject, "-keyout", key, "-out", cert]);

  // The test cluster has neither, so this server answers the SASL handshake and nothing more.
  let heard = "";
  const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
    socket.on("error", () => {});
    socket.on("data", (request) => {
      heard += request.toString("latin1");
      const answer = request.length > 12 && ANSWERS[request.readInt16BE(4)];
      if (!answer) return;
      const [length, id] = [Buffer.from([0, 0, 0, 4 + answer.length]), request.subarray(8, 12)];
      socket.write(Buffer.concat([length, id, Buffer.from(answer)]));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.onTestFinished(() => void server.close());

  writeFileSync(
    properties,
    `# Made up for this test
    security.protocol = SASL_SSL
    ssl.ca.location = ${cert}
    ssl.endpoint.identification.algorithm = none
    sasl.mechanism = PLAIN
    sasl.password = made=up`,
  );
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  startStream(context, address, "--kafka-config", properties, "-X", "sasl.username=reader");
  await context.expect.poll(() => heard, SOON).toContain("\0reader\0made=up");
});

test.concurrent("an unknown property is a wrong call, and its value is not shown", async (context) => {
  const broker = await startBroker(context);
  const stream = startStream(context, broker.address, "-X", "sasl.pasword=made-up");
  context.expect(await stream.end()).toBe(2);
  context.expect(stream.said()).toContain("sasl.pasword");
  context.expect(stream.said()).not.toContain("made-up");
});
