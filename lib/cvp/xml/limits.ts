// Far above any real project, so that a hostile or mistaken input is refused before it fills memory or disk.
const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: 64 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  /** Of a zip, or folders searched for applications. */
  entries: 200_000,
  folderDepth: 40,
  /** Folders around an application. */
  wrapperDepth: 8,
  tagDepth: 100,
} as const;

export const overLimit = (bytes: number, limit: number): string =>
  `${Math.ceil(bytes / MEGABYTE)} MB, over the limit of ${limit / MEGABYTE} MB`;
