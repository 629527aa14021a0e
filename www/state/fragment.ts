/** The URL fragment, such as `#errors?filter=status:404&zone=UTC`. */
import type { View } from "../engine/types";

export interface Route {
  /** "" stands for the first section. */
  section: string;
  view: View;
  /** The section's own parameters. */
  params: Record<string, string>;
}

export function parseFragment(fragment: string): Route {
  const [section = "", ...query] = fragment.replace(/^#/, "").split("?");
  const {
    filter = "",
    zone = "",
    forwarded,
    mask,
    ...params
  } = Object.fromEntries(new URLSearchParams(query.join("?")));
  return {
    section,
    view: { filter, zone, forwarded: forwarded === "1", mask: mask === "1" },
    params,
  };
}

export function printFragment({ section, view, params }: Route): string {
  const all = {
    filter: view.filter,
    zone: view.zone,
    forwarded: view.forwarded ? "1" : "",
    mask: view.mask ? "1" : "",
    ...params,
  };
  const query = new URLSearchParams(Object.entries(all).filter(([, value]) => value !== ""));
  // Colons, slashes and commas are legal in a fragment, and filters read better with them.
  const readable = query.toString().replace(/%(3A|2F|2C)/g, decodeURIComponent);
  return `#${section}${readable && `?${readable}`}`;
}
