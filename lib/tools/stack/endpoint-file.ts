// Where a running local stack says how its admin function is reached.
import { join } from "node:path";

export interface LocalDoor {
  endpoint: string;
  key: string;
}

export const doorFile = (dataDir: string): string => join(dataDir, "admin.json");
