const ENDING = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Tidies up before a signal ends the program; a second signal ends it at once. The result takes this back. */
export function beforeSignalEnds(tidy: () => Promise<void>): () => void {
  const forget = () => {
    for (const signal of ENDING) process.off(signal, onSignal);
  };
  async function onSignal(signal: NodeJS.Signals): Promise<void> {
    forget();
    await tidy();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING) process.on(signal, onSignal);
  return forget;
}
