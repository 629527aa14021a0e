/** The coordinator. It feeds files to the pool and answers the page's calls. */
import { expose } from "comlink";
import { calls } from "./calls";
import { type StartOptions, start } from "./module";
import type { EngineInfo } from "./types";
import { warmUp } from "./warm-up";

async function startWarm(options: StartOptions): Promise<EngineInfo> {
  const info = await start(options);
  if (info.threaded) await warmUp();
  return info;
}

expose({ ...calls, engine: { start: startWarm } });
