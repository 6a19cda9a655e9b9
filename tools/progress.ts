/** Tells the user, on stderr, that a slow step is under way and how long it took. */
export async function withProgress<T>(activity: string, work: () => Promise<T>): Promise<T> {
  const startMs = performance.now();
  console.error(`${activity} ...`);
  const result = await work();
  console.error(`${activity}: done in ${((performance.now() - startMs) / 1000).toFixed(1)} s`);
  return result;
}
