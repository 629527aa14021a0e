// Other people's programs. A peer test asks for what it needs by name, in `beforeAll`.

import { needPackages } from "../../www/scripts/setup.js";

export { python, spark } from "../../www/scripts/peers.js";

/** Installs the Debian packages that are missing. */
export const debian = (...packages: string[]) => needPackages(packages);
