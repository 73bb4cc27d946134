import { quote } from '../compare/text/escape.js';

export interface UpdateOptions {
  readonly write: 'ask' | 'yes' | 'never';
  readonly runs: 1 | 2;
  readonly command: readonly string[];
}

export class UsageError extends Error {}

export const HELP = `Usage: kobold-matchers update [--yes | --dry-run] [--once] [-- test command]

Runs your tests, and writes or edits the literals inside each auto(...) so that they match.
The test command is "npm test" unless you give one. It must end by itself, so no watch mode.

  --yes      Write without asking. Without a terminal, nothing is written unless you give this.
  --dry-run  Show the edits, and write nothing.
  --once     Run the tests once before writing, not twice. Ids that differ in each run are then
             written as literals.
  --help     Show this text.

After writing, it runs the tests once more and exits with their status. A refused edit exits with 1.

Example: npx kobold-matchers update -- npx vitest run orders`;

const FLAGS = ['--yes', '--dry-run', '--once'];

export function parseArguments(args: readonly string[]): UpdateOptions | 'help' {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const own = args.slice(0, end);
  if (own.includes('--help') || own.includes('-h') || own[0] === 'help') return 'help';
  const [name, ...flags] = own;
  if (name !== 'update')
    throw new UsageError(
      name === undefined
        ? 'Give a command: kobold-matchers update.'
        : `Unknown command ${quote(name)}. The only one is "update".`,
    );
  for (const flag of flags) {
    if (FLAGS.includes(flag)) continue;
    throw new UsageError(
      flag.startsWith('-')
        ? `Unknown option ${quote(flag)}. Use: ${FLAGS.join(', ')}. The runner's own options go after "--", with its command.`
        : `Unexpected argument ${quote(flag)}. Put the whole test command after "--", as in: update -- npx vitest run.`,
    );
  }
  const [isYes, isDryRun] = [flags.includes('--yes'), flags.includes('--dry-run')];
  if (isYes && isDryRun)
    throw new UsageError('--yes writes and --dry-run does not, so give only one of them.');
  const command = end < args.length ? args.slice(end + 1) : ['npm', 'test'];
  if (!command[0]) throw new UsageError('No test command follows "--".');
  const runs = flags.includes('--once') ? 1 : 2;
  return { write: isYes ? 'yes' : isDryRun ? 'never' : 'ask', runs, command };
}
