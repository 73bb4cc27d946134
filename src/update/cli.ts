#!/usr/bin/env node
import { messageOf } from '../shared/errors.js';
import { HELP, parseArguments, UsageError } from './arguments.js';
import { say } from './terminal.js';
import { update } from './update.js';

// A closed pipe, as after `| head`, must not stop the command half-way.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  const options = parseArguments(process.argv.slice(2));
  if (options === 'help') console.log(HELP);
  else process.exitCode = await update(options);
} catch (error) {
  const isUsage = error instanceof UsageError;
  say(`${messageOf(error)}${isUsage ? ' See kobold-matchers --help.' : ''}`, process.stderr);
  process.exitCode = isUsage ? 2 : 1;
}
