import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { FORMATS, type Format } from '../build/formats.ts'
import type { Request } from '../build/project.ts'
import { VERSION } from '../build/version.ts'
import { REPORTERS, type ReporterName } from '../diagnostics/reporters.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import type { ServeOptions } from './serve.ts'
import { Terminal } from './terminal.ts'

interface BuildOptions extends Omit<Request, 'targets' | 'formats'> {
  readonly format?: Format[]
  readonly reporter?: ReporterName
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
  ...list.split(',').map((word) => oneOf(FORMATS, word.trim())),
]

function withBuildOptions(command: Command): Command {
  return command
    .argument('[manuals...]', 'files, folders, globs or names of manuals (default: all under this folder)')
    .option('-o, --out <dir>', 'the output folder (default: build)')
    .option('-f, --format <list>', `the formats, parted by commas (default: ${FORMATS.join(',')})`, collectFormats)
    .option('--theme <name>', 'the theme of the HTML')
    .option('-I, --include <dir>', 'also look for included files and images in this folder', collect)
    .option('-D, --define <flag>', "set a flag, as 'NAME' or 'NAME VALUE'", collect)
    .option('-U, --undefine <flag>', 'clear a flag', collect)
    .option('--strict', 'fail on warnings')
    .option('--force', 'write the output despite errors')
    .option('-q, --quiet', 'print only errors and warnings')
    .option('--config <file>', 'the configuration (default: texi.config.json or texi.config.js)')
    .option('--no-cache', 'build even the manuals that have not changed')
    .option('--safe', "for a stranger's sources: run none of their code, and drop raw HTML")
    .addOption(
      new Option('--reporter <name>', `how messages are printed: ${REPORTERS.join(', ')}`).argParser((word) =>
        oneOf(REPORTERS, word),
      ),
    )
}

const withLiveOptions = (command: Command): Command =>
  withBuildOptions(command).option('--poll', 'look at the files again and again, for network and container mounts')

function parsePort(word: string): number {
  if (/^\d+$/.test(word) && Number(word) <= 65535) return Number(word)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

function toRequest(targets: string[], options: BuildOptions): Request {
  // Commander makes `cache` true unless --no-cache is given, which must not override the configuration.
  return { ...options, targets, formats: options.format, cache: options.cache ? undefined : false }
}

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`

/** Runs any command but `makeinfo`, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  let status = 0
  const program = new Command('texi')
    .description('Builds Texinfo manuals as HTML, Info and plain text.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'texi:')) })
    .addHelpText('after', examples('texi build', 'texi serve --open', 'texi makeinfo --html manual.texi'))

  withBuildOptions(program.command('build').description('build manuals'))
    .addHelpText(
      'after',
      examples(
        'texi build',
        'texi build doc/manual.texi -f info',
        "texi build elisp -I ../emacs -D 'EDITION 3' -o public",
      ),
    )
    .action(async (targets: string[], options: BuildOptions) => {
      status = await (await import('./build.ts')).build(toRequest(targets, options), new Terminal(options.reporter))
    })

  withLiveOptions(program.command('watch').description('build manuals, and again whenever their files change'))
    .addHelpText('after', examples('texi watch', 'texi watch elisp -f info --poll'))
    .action(async (targets: string[], options: BuildOptions & ServeOptions) => {
      const { watch } = await import('./watch.ts')
      status = await watch(toRequest(targets, options), options.poll ?? false, new Terminal(options.reporter))
    })

  withLiveOptions(program.command('serve').description('preview manuals in a browser as you edit them'))
    .option('--port <number>', 'the port (default: the first free one from 4000)', parsePort)
    .option('--host <name>', 'the address to listen on (default: 127.0.0.1)')
    .option('--open', 'open the site in a browser')
    .addHelpText('after', examples('texi serve --open', 'texi serve doc/manual.texi --port 8080'))
    .action(async (targets: string[], options: BuildOptions & ServeOptions) => {
      const { serve } = await import('./serve.ts')
      status = await serve(toRequest(targets, options), options, new Terminal(options.reporter))
    })

  program.command('makeinfo').description('convert one manual with the flags of GNU makeinfo')

  try {
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    return error.exitCode === 0 ? 0 : 2
  }
  return status
}
