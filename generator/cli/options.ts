import type { Command } from 'commander';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  d3d-bindgen ${command}`).join('\n')}`;
}

export function withInputs(command: Command): Command {
  return command
    .option(
      '--docs <path>',
      'a page or a folder of pages, layered over the built-in ones; later paths win',
      collect,
    )
    .option('--config <file>', 'bindings that extend the built-in ones')
    .option('--add <symbol>', 'one more method, function, type, interface or header to bind', collect);
}
