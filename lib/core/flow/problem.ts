export interface Problem {
  severity: "error" | "warning";
  /** `needs-port`: custom Java. `unsupported`: a Cisco part that Offhook lacks. `unreadable`: a damaged file. */
  kind: string;
  element?: string;
  file?: string;
  message: string;
  /** It fails only the calls that meet it, as it would on CVP. */
  confined?: boolean;
  /** It names a file, tag or attribute whose content is not in the flow. */
  unread?: boolean;
}

/** Whether the problem prevents local calls. Unported parts prevent only deployment. */
export const stopsCalls = ({ severity, kind, confined }: Problem): boolean =>
  severity === "error" && !confined && kind !== "needs-port" && kind !== "unsupported";

export const describeProblem = ({ file, element, message }: Problem): string =>
  [file, element === undefined ? undefined : `element "${element}"`, message].filter(Boolean).join(": ");

/** A connection that tried several addresses fails with a code but no message, so the code stands in. */
export const messageOf = (error: unknown): string =>
  typeof error === "object" && error !== null && "message" in error
    ? String(error.message) || ("code" in error ? String(error.code) : "no reason given")
    : String(error);

export const problemLines = (problems: readonly Problem[]): string[] =>
  problems.map((problem) => `${problem.severity}: ${describeProblem(problem)}`);
