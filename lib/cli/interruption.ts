/** What a shell gives for a command that Ctrl-C ended. */
export const INTERRUPTED_STATUS = 130;

/** Aborted by the first Ctrl-C or SIGTERM, so that long work can report what it has. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    // npm passes on the signal that the terminal has already sent, so one key press may come twice.
    setTimeout(() => process.off("SIGINT", interrupt).off("SIGTERM", interrupt), 500).unref();
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
