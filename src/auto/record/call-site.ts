import type { CallSite } from '../edit/execution.js';
import { isRecording } from './recorder.js';

type FormatStack = (error: Error, frames: NodeJS.CallSite[]) => unknown;

// Loaded early, since Jest 30 refuses to load a module once one concurrent test has ended.
const vm = isRecording ? process.getBuiltinModule('node:vm') : undefined;

const FRAME = /^ +at (?:.*? \()??((?:file:\/\/|\/|[A-Za-z]:[\\/]|\\\\).*):(\d+):(\d+)\)?$/m;
/** Past the end of any line. A source map brings such a column back into its line. */
const FAR_COLUMN = 9_999_999;

/** The place of the running call of `callee`, or `undefined` if no file made that call. */
export function callSiteOf(callee: (...args: never[]) => unknown): CallSite | undefined {
  const site = parseFrame(stackAbove(callee, 1));
  if (!site) return undefined;
  const format = Reflect.get(Error, 'prepareStackTrace') as FormatStack | undefined;
  let frame: NodeJS.CallSite | undefined;
  try {
    Error.prepareStackTrace = (_, frames) => (frame = frames[0]);
    stackAbove(callee, 1);
  } finally {
    Reflect.set(Error, 'prepareStackTrace', format);
  }
  if (!process.env.JEST_WORKER_ID) return { ...site, script: frame?.getFileName() ?? undefined };
  // Jest 29 maps stacks inside its sandbox, and Jest 30 outside.
  const outer = vm?.runInThisContext('Error.prepareStackTrace') as typeof format;
  return frame && !isMapped(frame, format ?? outer) ? { ...site, unmappedOffset: frame.getPosition() } : site;
}

/** The frames above a running function, as text, whatever limit the user has set. */
export function stackAbove(callee: (...args: never[]) => unknown, frames: number): string {
  const holder: { stack?: unknown } = {};
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', frames);
  Error.captureStackTrace(holder, callee);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return String(holder.stack);
}

function parseFrame(stack: string): CallSite | undefined {
  const [, file, line, column] = FRAME.exec(stack) ?? [];
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) };
}

/** A mapped place can equal the unmapped one by chance, so Jest is asked about a place that no map would keep. */
function isMapped(frame: NodeJS.CallSite, format: FormatStack | undefined): boolean {
  const methods = Object.getOwnPropertyNames(Reflect.getPrototypeOf(frame))
    .filter((name) => name !== 'constructor')
    .map((name) => [name, (Reflect.get(frame, name) as () => unknown).bind(frame)] as const);
  const far = Object.create({
    ...Object.fromEntries(methods),
    getColumnNumber: () => FAR_COLUMN,
  }) as NodeJS.CallSite;
  const column = parseFrame(String(format?.(new Error(), [far])))?.column;
  return column !== undefined && column < FAR_COLUMN / 2;
}
