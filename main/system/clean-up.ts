const pending = new Set<() => Promise<unknown>>();

/** For what must be undone even if the program crashes. Call the result once it has been. */
export function cleanUpAtCrash(work: () => Promise<unknown>): () => void {
  pending.add(work);
  return () => pending.delete(work);
}

/** Ends the process: at once if nothing waits to be undone. */
export function exitAfterCleanUp(onFailure: (error: unknown) => void): void {
  if (pending.size === 0) process.exit();
  void Promise.all([...pending].map((work) => work().catch(onFailure))).then(() => process.exit());
}
