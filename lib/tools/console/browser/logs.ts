/** Activity logs as one upload, with a name for it. Both are empty if there are none. */
export function joinedLogs(logs: readonly File[]): { file: string; body?: Blob } {
  // CVP names its logs by date, so a call that runs over midnight stays whole.
  const sorted = logs.toSorted((one, other) => one.name.localeCompare(other.name));
  const isPacked = sorted.some(({ name }) => /\.gz$/i.test(name));
  if (isPacked && !sorted.every(({ name }) => /\.gz$/i.test(name)))
    throw new Error("open gzip files and plain logs separately, or unpack them");
  return {
    file: sorted
      .map(({ name }) => name)
      .join(", ")
      .slice(0, 200),
    // Gzip files make one by following each other with nothing between.
    body: sorted.length > 0 ? new Blob(sorted.flatMap((log) => (isPacked ? [log] : [log, "\n"]))) : undefined,
  };
}
