/** Starts the service worker, and reloads once where only it can send the isolation headers. */

const RELOADED = "logdrop.reloaded";
const PATIENCE_MS = 3000;
/** After any of these a file may have been chosen, or be about to be. */
const SIGNS_OF_USE = ["pointerdown", "click", "keydown", "dragenter", "drop", "change"];

export function hasServiceWorker(): boolean {
  try {
    return navigator.serviceWorker !== undefined;
  } catch {
    // A sandboxed frame may not even ask.
    return false;
  }
}

/** Resolves once the worker is active, or with nothing where the browser refuses it. */
export async function register(): Promise<ServiceWorkerRegistration | undefined> {
  try {
    const registration = await navigator.serviceWorker.register("sw.js");
    return registration && (await navigator.serviceWorker.ready);
  } catch {
    return undefined;
  }
}

/** True at most once in a tab. Where that cannot be remembered a reload might loop, so never. */
function claimReload(): boolean {
  try {
    if (sessionStorage.getItem(RELOADED)) return false;
    sessionStorage.setItem(RELOADED, "yes");
    return sessionStorage.getItem(RELOADED) !== null;
  } catch {
    return false;
  }
}

/** Resolves when the page should start as it is, without threads. */
export function gainIsolation(): Promise<void> {
  // Then the headers were sent, and the browser does not honour them.
  if (navigator.serviceWorker.controller) return Promise.resolve();
  return new Promise((start) => {
    let isInUse = false;
    const onUse = () => {
      isInUse = true;
      start();
    };
    for (const type of SIGNS_OF_USE) addEventListener(type, onUse, { capture: true, once: true });
    const patience = setTimeout(start, PATIENCE_MS);
    register().then((registration) => {
      if (!registration || isInUse || !claimReload()) return start();
      clearTimeout(patience);
      location.reload();
    });
  });
}
