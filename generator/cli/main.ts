import { CommanderError } from 'commander';
import { UserError } from '../diagnostics.js';
import { createProgram } from './program.js';
import { report } from './terminal.js';

const WRONG_USAGE = 2;

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  const isOfSystem = error instanceof Error && 'syscall' in error;
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else if (error instanceof UserError || isOfSystem) {
    report([
      { severity: 'error', message: error.message, at: error instanceof UserError ? error.at : undefined },
    ]);
    process.exitCode = 1;
  } else {
    throw error;
  }
}
