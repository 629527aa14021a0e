/** The coordinator. It feeds files to the pool and answers the page's calls. */
import { expose } from "comlink";
import { calls } from "./calls";
import { type StartOptions, type StartThreads, start } from "./module";
import type { EngineInfo } from "./types";
import { warmUp } from "./warm-up";

async function startWarm(options: StartOptions, startThreads: StartThreads): Promise<EngineInfo> {
  const info = await start(options, startThreads);
  if (info.threaded) await warmUp();
  return info;
}

expose({ ...calls, engine: { start: startWarm } });
