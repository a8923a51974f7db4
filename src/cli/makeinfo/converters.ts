import { basename } from 'node:path'
import type { Backend } from '../../backends/backend.ts'
import { plainContext } from '../../backends/context.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { fileDestination, fileNameOf } from './destination.ts'
import { HTML } from './html.ts'
import { INFO, TEXT } from './info-and-text.ts'
import { type Invocation, isPrinted } from './invocation.ts'
import type { Converter, Job } from './job.ts'
import { isOn } from './variables.ts'

/** A format whose backend makes one file. */
function oneFile(
  conditions: string[],
  extension: string,
  make: (options: Job['options'] & { fileName: string; name: string }) => Backend,
): Converter {
  return {
    conditions,
    prepare(job) {
      const { name, document, options } = job
      const destination = fileDestination(job, fileNameOf(job, extension))
      const fileName = basename(destination)
      const backend = make({ ...options, encoding: undefined, fileName, name, copyImages: true })
      return { check: backend.check, files: () => [[destination, backend.render(fileName, plainContext(document))]] }
    },
  }
}

/** Before TeX gets a manual, it is only checked. */
const FOR_TEX: Converter = { conditions: ['tex'], prepare: () => ({ files: () => [] }) }

/** Loads the code of the format that is asked for. */
export async function loadConverter({ format = 'info', variables }: Invocation): Promise<Converter> {
  if (isPrinted(format)) return FOR_TEX
  switch (format) {
    case 'info':
    case 'plaintext':
      return format === 'info' && isOn(variables, 'HEADERS', true) ? INFO : TEXT
    case 'html':
      return (variables.get('THEME') ?? 'classic') === 'classic' ? HTML : (await import('./site.ts')).SITE
    case 'docbook':
      return oneFile(['docbook'], 'xml', (await import('../../backends/docbook/docbook.ts')).docbookBackend)
    case 'xml':
      return oneFile(['xml'], 'xml', (await import('../../backends/xml/xml.ts')).xmlBackend)
    case 'epub3':
      return oneFile(['html'], 'epub', (await import('../../pipeline/formats/epub.ts')).epub)
    default:
      throw new UsageError(`--${format} is not supported`)
  }
}
