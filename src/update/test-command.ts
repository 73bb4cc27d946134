import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import spawn from 'cross-spawn';
import { FOLDER_VARIABLE } from '../auto/execution.js';
import { quote } from '../compare/text/escape.js';
import { say } from './terminal.js';

export interface Ending {
  /** As a shell gives it: 128 and the signal's number, if one ended the command. */
  readonly status: number;
  /** Set if the runner was killed, so that it may have left out any test. */
  readonly crash: string | undefined;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How long an interrupted runner has to end by itself. */
const GRACE = 3000;

/** The user's test command. From its making on, an interrupt ends the runner and then this process, by `process.exit`. */
export class TestCommand {
  private child: ChildProcess | undefined;
  private interrupt: NodeJS.Signals | undefined;

  constructor(private readonly words: readonly string[]) {
    // A handler runs only between two steps, so it never cuts the writing of a file short.
    for (const signal of SIGNALS) process.on(signal, () => this.stop(signal));
  }

  toString(): string {
    return this.words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : quote(word))).join(' ');
  }

  /** With a folder, each `auto` notes its executions there. Without, it is a plain run. */
  run(folder?: string): Promise<Ending> {
    const [program, ...args] = this.words as [string, ...string[]];
    // With no input, Vitest does not start to watch.
    const child = spawn(program, args, {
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
        this.child = undefined;
        if (this.interrupt) this.exit(this.interrupt);
        const status = code ?? statusOf(signal!);
        const killer =
          signal ??
          Object.keys(constants.signals).find((name) => statusOf(name as NodeJS.Signals) === status);
        resolve({ status, crash: killer && `was ended by ${killer}` });
      });
    });
  }

  private stop(signal: NodeJS.Signals): void {
    const { child } = this;
    if (!child) return this.exit(signal);
    this.interrupt = signal;
    child.kill(signal);
    setTimeout(() => child.kill('SIGKILL'), GRACE);
  }

  private exit(signal: NodeJS.Signals): never {
    say('Interrupted. Every file is whole.', process.stderr);
    process.exit(statusOf(signal));
  }
}

function statusOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
