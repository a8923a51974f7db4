import { basename } from 'node:path'
import { plainContext } from '../../backends/context.ts'
import type { DocbookMistakes } from '../../backends/docbook/state.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { BUILT_IN_FORMATS, type BuiltInRow } from '../../pipeline/formats/formats.ts'
import { fileDestination, fileNameOf } from './destination.ts'
import { HTML } from './html.ts'
import { INFO, TEXT } from './info-and-text.ts'
import { type Invocation, isPrinted } from './invocation.ts'
import type { Converter } from './job.ts'
import { isOn } from './variables.ts'

const DOCBOOK_MISTAKES: DocbookMistakes = { escapesSpacesTwice: true, emptyDisplays: true }

/** Writes the one file of a format, with the backend that `texi build` uses. */
function oneFile({ extension = '', load }: BuiltInRow): Converter {
  return {
    async prepare(job) {
      const { name, document, options } = job
      const destination = fileDestination(job, fileNameOf(job, extension))
      const fileName = basename(destination)
      const setup = {
        ...options,
        ...DOCBOOK_MISTAKES,
        encoding: undefined,
        fileName,
        name,
        safe: false,
        copyImages: true,
      }
      const backend = (await load())(setup)
      return { check: backend.check, files: () => [[destination, backend.render(fileName, plainContext(document))]] }
    },
  }
}

/** Before TeX gets a manual, it is only checked. */
const FOR_TEX = { conditions: ['tex'], converter: { prepare: () => ({ files: () => [] }) } }

/** Info, text and HTML have options and file names of their own in makeinfo. */
async function converterFor(flag: string, row: BuiltInRow, { variables }: Invocation): Promise<Converter> {
  if (flag === 'info') return INFO
  if (flag === 'plaintext') return TEXT
  if (flag === 'latex') return (await import('./latex.ts')).LATEX
  if (flag !== 'html') return oneFile(row)
  return (variables.get('THEME') ?? 'classic') === 'classic' ? HTML : (await import('./site.ts')).SITE
}

/** Loads the code of the format that is asked for, and says which conditionals hold in it. */
export async function loadConverter(
  invocation: Invocation,
): Promise<{ conditions: readonly string[]; keepsComments?: boolean | undefined; converter: Converter }> {
  const { format = 'info', variables } = invocation
  if (isPrinted(format)) return FOR_TEX
  const flag = format === 'info' && !isOn(variables, 'HEADERS', true) ? 'plaintext' : format
  const row = [...BUILT_IN_FORMATS.values()].find(({ makeinfoFlag }) => makeinfoFlag === flag)
  if (!row) throw new UsageError(`--${format} is not supported`)
  return {
    conditions: row.conditions,
    keepsComments: row.keepsComments,
    converter: await converterFor(flag, row, invocation),
  }
}
