/** The coordinator. It feeds files to the pool and answers the page's calls. */
import { expose } from "comlink";
import { calls } from "./calls";
import { start } from "./module";

expose({ ...calls, engine: { start } });
