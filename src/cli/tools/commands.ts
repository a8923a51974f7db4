import { type Command, Option } from 'commander'
import type { Request } from '../../pipeline/project/project.ts'
import { type BuildOptions, examples, toRequest, withBuildOptions, withSourceOptions } from '../build-options.ts'
import { Terminal } from '../terminal.ts'
import type { CheckOptions } from './check.ts'
import type { DiffOptions } from './diff.ts'

/** Adds the tools for authors and reviewers. Each loads its code only when it runs. */
export function addToolCommands(program: Command, setStatus: (status: number) => void): void {
  withBuildOptions(program.command('check').description('look for mistakes in manuals, without building them'))
    .option('--fix', 'mend, in the sources, what has one right answer')
    .addOption(new Option('--dry-run', 'print what --fix would change, as a patch').implies({ fix: true }))
    .option('--baseline <file>', 'pass over the findings in this file (default: texi-baseline.json, if it exists)')
    .option('--no-baseline', 'report those findings too')
    .addOption(new Option('--update-baseline', "write today's findings to the baseline").conflicts('dryRun'))
    .option('--verbose', 'show each repeated index entry by itself')
    .addHelpText(
      'after',
      examples(
        'texi check',
        'texi check elisp --fix --dry-run',
        'texi check --update-baseline',
        'texi check --strict --reporter github',
      ),
    )
    .action(async (targets: string[], options: BuildOptions & CheckOptions) => {
      const { check } = await import('./check.ts')
      setStatus(await check(toRequest(targets, options), options, new Terminal(options.reporter)))
    })

  withSourceOptions(program.command('diff').description('show what readers will see change between two revisions'))
    .argument('<old>', 'a file, a folder, a git revision, or REVISION:PATH')
    .argument('[new]', 'the same (default: the working tree)')
    .addOption(
      new Option(
        '-f, --format <name>',
        'the form of the report (default: by the extension of --out, or terminal)',
      ).choices(['terminal', 'markdown', 'json', 'html']),
    )
    .option('-o, --out <file>', 'write the report to a file')
    .addOption(
      new Option('--fail-on <what>', 'exit with 1 if a public address breaks, or a side cannot be read whole').choices([
        'broken-links',
      ]),
    )
    .addHelpText(
      'after',
      examples(
        'texi diff main',
        'texi diff v1.0 v2.0 -f html -o changes.html',
        'texi diff old.texi new.texi --fail-on broken-links',
      ),
    )
    .action(async (old: string, current: string | undefined, options: DiffOptions) => {
      setStatus(await (await import('./diff.ts')).diff(old, current, options, new Terminal()))
    })

  withSourceOptions(program.command('lsp').description('serve an editor, by the Language Server Protocol'))
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .addHelpText('after', examples('texi lsp', "texi lsp -I ../emacs -D 'EDITION 3'"))
    .action(async (options: Omit<Request, 'targets'>) => {
      const { serveEditor } = await import('../../lsp/server.ts')
      serveEditor(options)
    })
}
