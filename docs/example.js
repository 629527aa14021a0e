// node example.js access.log.gz
import { open } from "logdrop";

const log = await open(process.argv.slice(2));
const { total } = await log.summary();
console.log(`${total.requests} requests from ${total.hosts} hosts`);

for (const { key, requests } of await log.panel("urls", { filter: "status:404", limit: 5 })) {
  console.log(requests, key);
}
