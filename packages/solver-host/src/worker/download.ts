// Fetches and compiles a solver's module in a worker, and tells the page how far it has come.
import { type CompiledModule, webAssembly } from '../wasm/globals.js';

const REPORT_MS = 100;

type OnProgress = (loadedBytes: number, totalBytes: number | undefined) => void;

async function count({ body, headers }: Response, onProgress: OnProgress): Promise<void> {
  // The length of a compressed response is not that of the bytes which are read from it.
  const totalBytes = headers.has('Content-Encoding') ? undefined : Number(headers.get('Content-Length')) || undefined;
  const reader = body?.getReader();
  let loadedBytes = 0;
  const reports = setInterval(() => onProgress(loadedBytes, totalBytes), REPORT_MS);
  try {
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read())
      loadedBytes += chunk.value.length;
  } finally {
    clearInterval(reports);
  }
  onProgress(loadedBytes, loadedBytes);
}

async function compile(response: Response): Promise<CompiledModule> {
  // A browser keeps the machine code of a module only if that was compiled as it arrived.
  if (response.headers.get('Content-Type') === 'application/wasm') return webAssembly().compileStreaming(response);
  return webAssembly().compile(await response.arrayBuffer());
}

export async function downloadModule(address: string, onProgress: OnProgress): Promise<CompiledModule> {
  onProgress(0, undefined);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  const counted = count(response.clone(), onProgress).catch((cause) => {
    throw new Error('its download was cut short', { cause });
  });
  // A broken connection fails both, and the count has the plainer message.
  const compiled = compile(response);
  compiled.catch(() => {});
  await counted;
  return compiled;
}
