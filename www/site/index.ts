/** What makes the page private, threaded and usable offline on any host. */
import { keepOffline } from "./offline";
import { gainIsolation, hasServiceWorker } from "./register";
import { bindWorkersToPolicy } from "./workers";

/** Call it before the engine starts. It is slow only on a first visit to a host with no headers. */
export async function prepareSite(): Promise<void> {
  if (__ONE_FILE__ || import.meta.env.DEV) return;
  const offered = hasServiceWorker();
  // The service worker sends the policy with every script.
  if (!offered || !navigator.serviceWorker.controller) bindWorkersToPolicy();
  if (!offered) return;
  if (!crossOriginIsolated) await gainIsolation();
  keepOffline();
}
