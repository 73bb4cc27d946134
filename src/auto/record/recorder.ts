import { FOLDER_VARIABLE, REQUEST_FILE, type Execution } from '../edit/execution.js';

const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;

/** False in a browser. Jest's jsdom can load the browser build in Node, so the build does not decide this. */
export const canRecord = typeof host?.getBuiltinModule === 'function';

// Opened as the module loads, since a test may replace `process.env` or mock `fs`.
const append = openLog();
const written = new Set<string>();

/** Whether this process runs under the update command. */
export const isRecording = append !== undefined;

function openLog(): ((line: string) => void) | undefined {
  const folder = canRecord && host?.env?.[FOLDER_VARIABLE];
  if (!folder) return undefined;
  const { appendFileSync, existsSync } = host.getBuiltinModule!('node:fs');
  if (!existsSync(`${folder}/${REQUEST_FILE}`)) return undefined;
  // A file for each copy of this module, so that no two workers write to one.
  const file = `${folder}/${host.getBuiltinModule!('node:crypto').randomUUID()}.jsonl`;
  return (line) => appendFileSync(file, line);
}

/** Writes at once, since a runner may end its worker without notice. */
export function record(execution: Execution): void {
  const line = `${JSON.stringify(execution)}\n`;
  if (!append || written.has(line)) return;
  append(line);
  written.add(line);
}
