import { join } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import { plainContext } from '../../backends/context.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { DiskHost } from '../../pipeline/files/disk-host.ts'
import { htmlxrefOfSite } from '../../pipeline/files/htmlxref-files.ts'
import { loadTheme } from '../../pipeline/site/themes.ts'
import { contentsOf } from '../../site/site-theme.ts'
import { summarize } from '../../site/summary.ts'
import { folderDestination, isStream } from './destination.ts'
import type { Converter } from './job.ts'
import { isOn, splitOf } from './variables.ts'

/** A manual without a name is the whole site: its pages lie at the root, where makeinfo's would. */
const AT_THE_ROOT = ''

/** `-c THEME=NAME`: the documentation site, in the place of makeinfo's pages. */
export const SITE: Converter = {
  paging: (job) => ({ caseSafe: true, split: splitOf(job.invocation.variables) }),
  async prepare(job) {
    const { name, output, document, options } = job
    const { variables, cssFiles } = job.invocation
    const themeName = variables.get('THEME') ?? ''
    if (isStream(output) || !isOn(variables, 'SPLIT', true))
      throw new UsageError(`-c THEME=${themeName} writes a folder of pages, not one file`)
    const summary = summarize(document)
    const site = { title: summary.title || name, css: cssFiles, language: summary.language }
    const theme = await loadTheme({
      name: themeName,
      site,
      base: '.',
      safe: false,
      host: new DiskHost(),
      htmlxref: htmlxrefOfSite('.', [document.path]),
    })
    const manual = { name: AT_THE_ROOT, formats: ['html'] }
    const backend = theme.backend(
      { ...manual, neighbour: () => undefined },
      { ...options, encoding: undefined, copyImages: true },
    )
    const folder = folderDestination(job, `${name}_html`)
    return {
      check: backend.check,
      *files(): Iterable<readonly [string, Output]> {
        const context = plainContext(document)
        const own = new Set(backend.outputs(document))
        for (const file of own) yield [join(folder, file), backend.render(file, context)]
        for (const [file, render] of theme.siteFiles([{ ...manual, summary }]))
          if (!own.has(file)) yield [join(folder, file), contentsOf(render())]
      },
    }
  },
}
