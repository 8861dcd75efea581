// Z3 needs SharedArrayBuffer, which a browser gives only to a page that came with two headers. Where the host does not
// send them, a service worker adds them, and the page loads once more. That happens before the editor is shown, so
// nothing can have been typed.

/** Marks the second load, so that there is never a third. It is in the address, since storage may be unavailable. */
const RELOADED = 'isolating';
const PATIENCE_MS = 15_000;

const HEADERS = '“Cross-Origin-Opener-Policy: same-origin” and “Cross-Origin-Embedder-Policy: require-corp”';
const withoutHeaders = (cause: string) => `the server does not send the headers ${HEADERS}, and ${cause}`;

async function activateServiceWorker(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./service-worker.js', { scope: './' });
  // `navigator.serviceWorker.ready` would also take a worker of the site around the page.
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker?.state !== 'activated') {
    if (!worker || worker.state === 'redundant') throw new Error('the service worker was not installed');
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
}

/** Isolates the page, or else says why it cannot be. If the page must load again, this never settles. */
export async function isolate(): Promise<string | undefined> {
  const address = new URL(location.href);
  const hasReloaded = address.searchParams.has(RELOADED);
  if (hasReloaded) {
    address.searchParams.delete(RELOADED);
    history.replaceState(null, '', address);
  }
  if (crossOriginIsolated) return undefined;
  if (!isSecureContext) return 'it needs a page that is served over HTTPS or from localhost';
  if (window !== top) return 'the playground is inside another page. Open it in a tab of its own';
  if (hasReloaded) return withoutHeaders('this browser did not let a service worker add them');
  const isActive = await Promise.race([
    activateServiceWorker().then(
      () => true,
      () => false,
    ),
    new Promise<false>((resolve) => setTimeout(resolve, PATIENCE_MS, false)),
  ]);
  if (!isActive) return withoutHeaders('the service worker that would add them did not start');
  const again = new URL(location.href);
  again.searchParams.set(RELOADED, '');
  location.replace(again);
  return new Promise(() => {});
}
