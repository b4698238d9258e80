// The recordings that several types share.

export const isEnhanced = (fileset: string): boolean => fileset.includes("enhanced");

export const range = (first: number, last: number, step = 1): string[] =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, index) => String(first + index * step));

/** Enough to count from `first` to `last`, which is below 100. */
export const countingFiles = (fileset: string, first: number, last: number): string[] =>
  isEnhanced(fileset) ? range(first, last) : [...range(first, 20), ...range(30, last, 10)];

export const hundredsAndThousandsFiles = (fileset: string): string[] =>
  isEnhanced(fileset) ? [...range(100, 900, 100), ...range(1000, 9000, 1000)] : ["hundred", "thousand"];
