// npm start

import { main } from "./run.js";
import { servePage } from "./serve.js";
import { setUp } from "./setup.js";
import { buildSite } from "./site.js";

await main(async () => {
  await setUp();
  await buildSite();
  await servePage();
});
