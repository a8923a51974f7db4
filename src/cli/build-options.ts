/** The arguments that `texi build` shares with other commands. */
import { type Command, InvalidArgumentError, Option } from 'commander'
import { REPORTERS, type ReporterName } from '../diagnostics/reporters.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import { DEFAULT_FORMATS, FORMATS, type Format } from '../pipeline/formats/formats.ts'
import type { Request } from '../pipeline/project/project.ts'
import { Terminal } from './terminal.ts'

export interface BuildOptions extends Omit<Request, 'targets' | 'formats'> {
  readonly format?: Format[]
  readonly reporter?: ReporterName
  readonly verbose?: boolean
}

function oneOf<Choice extends string>(choices: readonly Choice[], word: string): Choice {
  const choice = choices.find((each) => each === word)
  if (choice) return choice
  const hint = didYouMean(word, choices) ?? `choose from ${choices.join(', ')}.`
  throw new InvalidArgumentError(hint.charAt(0).toUpperCase() + hint.slice(1))
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]
const collectFormats = (list: string, earlier: Format[] = []): Format[] => [
  ...earlier,
  ...list.split(',').map((word) => word.trim()),
]

/** The options that decide how the sources are read. */
export function withSourceOptions(command: Command): Command {
  return command
    .option('-I, --include <dir>', 'also look for included files and images in this folder', collect)
    .option('-D, --define <flag>', "set a flag, as 'NAME' or 'NAME VALUE'", collect)
    .option('-U, --undefine <flag>', 'clear a flag', collect)
    .option('--config <file>', 'the configuration (default: texi.config.json or texi.config.js)')
    .option('--safe', "for a stranger's sources: run none of their code, and drop raw HTML")
}

export function withBuildOptions(command: Command): Command {
  return withSourceOptions(command)
    .argument('[manuals...]', 'files, folders, globs or names of manuals (default: all under this folder)')
    .option('-o, --out <dir>', 'the output folder (default: build)')
    .option(
      '-f, --format <list>',
      `any of ${FORMATS.join(', ')} (default: ${DEFAULT_FORMATS.join(',')})`,
      collectFormats,
    )
    .option('--theme <name>', 'the theme of the HTML')
    .option('--strict', 'fail on warnings')
    .option('--force', 'write the output despite errors')
    .option('-q, --quiet', 'print only errors and warnings')
    .option('--no-cache', 'build even the manuals that have not changed')
    .addOption(
      new Option('--reporter <name>', `how messages are printed: ${REPORTERS.join(', ')}`).argParser((word) =>
        oneOf(REPORTERS, word),
      ),
    )
}

export function toRequest(targets: string[], options: BuildOptions): Request {
  // Commander makes `cache` true unless --no-cache is given, which must not override the configuration.
  return { ...options, targets, formats: options.format, cache: options.cache ? undefined : false }
}

export function terminalFor({ reporter, verbose }: BuildOptions): Terminal {
  const terminal = new Terminal(reporter)
  terminal.folds = !verbose
  return terminal
}

export const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`
