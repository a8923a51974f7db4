import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { VERSION } from '../pipeline/version.ts'
import { type BuildOptions, examples, terminalFor, toRequest, withBuildOptions } from './build-options.ts'
import { type InitOptions, init, PAGES_HOSTS } from './init.ts'
import type { ServeOptions } from './serve.ts'
import { addToolCommands } from './tools/commands.ts'
import { rewordError } from './wrong-words.ts'

const withLiveOptions = (command: Command): Command =>
  withBuildOptions(command)
    .option('--verbose', 'print every warning')
    .option('--poll', 'look at the files again and again, for network and container mounts')

function parsePort(word: string): number {
  if (/^\d+$/.test(word) && Number(word) <= 65535) return Number(word)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

function parseJobs(word: string): number {
  if (/^[1-9]\d*$/.test(word)) return Number(word)
  throw new InvalidArgumentError('It must be a number from 1 up.')
}

/** Runs any command but `makeinfo`, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  let status = 0
  const program = new Command('texi')
    .description('Builds Texinfo manuals as a documentation site, Info, plain text and more.')
    .version(VERSION)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(rewordError(text)) })
    .addHelpText(
      'after',
      examples(
        'texi init',
        'texi build',
        'texi serve --open',
        'texi check',
        'texi diff main',
        'texi makeinfo --html manual.texi',
        'texi help build',
      ),
    )

  withBuildOptions(program.command('build').description('build manuals'))
    .option(
      '-j, --jobs <number>',
      'how many manuals to build at once (default: one a core, for large builds)',
      parseJobs,
    )
    .option('--verbose', 'say why each Texinfo file is or is not a manual, and print every warning')
    .addHelpText(
      'after',
      examples(
        'texi build',
        'texi build doc/manual.texi -f info',
        "texi build elisp -I ../emacs -D 'EDITION 3' -o public",
      ),
    )
    .action(async (targets: string[], options: BuildOptions) => {
      status = await (await import('./build.ts')).build(
        toRequest(targets, options),
        terminalFor(options),
        options.verbose,
      )
    })

  withLiveOptions(program.command('watch').description('build manuals, and again whenever their files change'))
    .addHelpText('after', examples('texi watch', 'texi watch elisp -f info --poll'))
    .action(async (targets: string[], options: BuildOptions & ServeOptions) => {
      const { watch } = await import('./watch.ts')
      status = await watch(toRequest(targets, options), options.poll ?? false, terminalFor(options))
    })

  withLiveOptions(program.command('serve').description('preview manuals in a browser as you edit them'))
    .option('--port <number>', 'the port (default: the first free one from 4000)', parsePort)
    .option('--host <name>', 'the address to listen on (default: 127.0.0.1)')
    .option('--open', 'open the site in a browser')
    .addHelpText('after', examples('texi serve --open', 'texi serve doc/manual.texi --port 8080'))
    .action(async (targets: string[], options: BuildOptions & ServeOptions) => {
      const { serve } = await import('./serve.ts')
      status = await serve(toRequest(targets, options), options, terminalFor(options))
    })

  program
    .command('init')
    .description('write a small manual and a configuration')
    .argument('[folder]', 'where the project is to be (default: this folder)')
    .option('--title <text>', "the manual's title")
    .addOption(new Option('--pages <host>', 'also write a workflow that publishes the site there').choices(PAGES_HOSTS))
    .addHelpText('after', examples('texi init', "texi init kettle --title 'The Kettle' --pages github"))
    .action(async (folder: string | undefined, options: InitOptions) => {
      status = await init({ ...options, folder })
    })

  addToolCommands(program, (result) => {
    status = result
  })

  // It has a parser of its own, and is here only for the help.
  program
    .command('makeinfo')
    .description('convert one manual with the flags of GNU makeinfo')
    .helpOption('-h, --help', 'list those flags')
    .addHelpText(
      'after',
      examples('texi makeinfo manual.texi', 'texi makeinfo --html --no-split -o manual.html manual.texi'),
    )

  try {
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    return error.exitCode === 0 ? 0 : 2
  }
  return status
}
