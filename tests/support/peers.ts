// Other people's programs. A peer test asks for what it needs by name, in `beforeAll`.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { userCache } from "../../www/scripts/paths.js";
import { output, run, which } from "../../www/scripts/run.js";
import { needPackages } from "../../www/scripts/setup.js";
import { capture } from "./program.ts";

/** Installs the Debian packages that are missing. */
export const debian = (...packages: string[]) => needPackages(packages);

const venv = process.env.LOGDROP_VENV ?? join(userCache, "venv");
const interpreter = join(venv, "bin/python");

/** Installs the PyPI packages (`name` or `name==version`) that are missing; returns Python's path. */
export function python(...requirements: string[]): string {
  if (!existsSync(join(venv, "bin/pip"))) {
    if (output("python3", ["-c", "import ensurepip"]) === undefined) debian("python3-venv");
    mkdirSync(venv, { recursive: true });
    run("python3", ["-m", "venv", venv]);
  }
  const list =
    "import importlib.metadata as m\nfor d in m.distributions(): print(d.name, d.version)";
  const installed = capture(interpreter, ["-c", list]).toLowerCase().split("\n");
  const missing = requirements.filter((requirement) => {
    const [name, version = ""] = requirement.toLowerCase().split("==");
    return !installed.some((line) => line.startsWith(`${name} ${version}`));
  });
  if (missing.length > 0) run(interpreter, ["-m", "pip", "install", ...missing]);
  return interpreter;
}

/** Installs PySpark and Java; returns Python's path and the environment that Spark needs. */
export function spark(): { python: string; env: Record<string, string> } {
  if (!which("java")) debian("openjdk-17-jre-headless");
  python("pyspark==3.5.1", "setuptools");
  const locate =
    "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
  return {
    python: interpreter,
    env: {
      SPARK_HOME: capture(interpreter, ["-c", locate]).trim(),
      SPARK_SCALA_VERSION: "2.12",
      SPARK_LOCAL_IP: "127.0.0.1",
      SPARK_LOCAL_HOSTNAME: "localhost",
      PYSPARK_PYTHON: interpreter,
      PYSPARK_DRIVER_PYTHON: interpreter,
    },
  };
}
