import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { FOLDER_VARIABLE } from '../../auto/edit/execution.js';
import { quote } from '../../compare/text/escape.js';
import { say } from '../terminal.js';

export interface Ending {
  /** As a shell gives it: 128 and the signal's number, if one ended the command. */
  readonly status: number;
  /** Set if the runner was killed, so that it may have left out any test. */
  readonly crash: string | undefined;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** How long an interrupted runner has to end by itself. */
const GRACE = 3000;

/** In a process group of its own, a signal reaches the runner behind `npm test` too, which npm may not pass it to. */
const HAS_GROUPS = process.platform !== 'win32';

/** The user's test command. Once one exists, an interrupt ends the runner and then this process, by `process.exit`. */
export class TestCommand {
  private child: ChildProcess | undefined;
  private isStopping = false;

  constructor(private readonly words: readonly string[]) {
    // A handler runs only between two steps, so it never cuts the writing of a file short.
    for (const signal of SIGNALS) process.on(signal, () => void this.stop(signal));
  }

  toString(): string {
    return this.words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote(word))).join(' ');
  }

  /** With a folder, each `auto` notes its executions there. Without, it is a plain run. */
  run(folder?: string): Promise<Ending> {
    const [program, ...args] = this.words as [string, ...string[]];
    // With no input, Vitest does not start to watch.
    const child = spawn(program, args, {
      detached: HAS_GROUPS,
      stdio: ['ignore', 'inherit', 'inherit'],
      env: { ...process.env, [FOLDER_VARIABLE]: folder },
    });
    this.child = child;
    return new Promise((resolve, reject) => {
      child.once('error', (error: NodeJS.ErrnoException) => {
        this.child = undefined;
        const advice = /\s/.test(program)
          ? ' Give its words as separate arguments, without quotes around them all.'
          : '';
        const reason =
          error.code === 'ENOENT' ? 'was not found.' : `cannot be run (${error.code ?? error.message}).`;
        reject(new Error(`The test command ${quote(program)} ${reason}${advice}`));
      });
      child.once('exit', (code, signal) => {
        if (this.isStopping) return;
        this.child = undefined;
        const status = code ?? statusOf(signal!);
        const killer =
          signal ??
          Object.keys(constants.signals).find((name) => statusOf(name as NodeJS.Signals) === status);
        resolve({ status, crash: killer && `was ended by ${killer}` });
      });
    });
  }

  private async stop(signal: NodeJS.Signals): Promise<void> {
    const pid = this.child?.pid;
    // A second interrupt does not wait.
    const deadline = Date.now() + (this.isStopping ? 0 : GRACE);
    this.isStopping = true;
    if (pid !== undefined && signalGroup(pid, signal)) {
      while (Date.now() < deadline && signalGroup(pid, 0)) await setTimeout(20);
      signalGroup(pid, 'SIGKILL');
    }
    say('Interrupted. No file was left half-written.', process.stderr);
    process.exit(statusOf(signal));
  }
}

/** Answers whether any process of the group was still there. */
function signalGroup(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(HAS_GROUPS ? -pid : pid, signal);
  } catch {
    return false;
  }
}

function statusOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
