// Adds the headers of cross-origin isolation, which Z3 needs, on a host that does not send them. It keeps nothing.
declare const self: ServiceWorkerGlobalScope;

async function withHeaders(request: Request): Promise<Response> {
  const response = await fetch(request);
  // A redirect cannot be read or copied. The browser follows it, and asks again.
  if (response.type === 'opaqueredirect') return response;
  const headers = new Headers(response.headers);
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

self.addEventListener('install', () => self.skipWaiting());

// Only pages and workers need the headers. The modules pass untouched, so that the browser can keep their machine code.
self.addEventListener('fetch', (event) => {
  if (['document', 'iframe', 'worker'].includes(event.request.destination))
    event.respondWith(withHeaders(event.request));
});

export type {};
