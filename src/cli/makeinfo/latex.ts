import { basename, dirname, relative, sep } from 'node:path'
import { plainContext } from '../../backends/context.ts'
import { latexBackend } from '../../backends/latex/latex.ts'
import { fileDestination, fileNameOf } from './destination.ts'
import type { Converter } from './job.ts'

/** One file, which names each image by its path from there. */
export const LATEX: Converter = {
  prepare(job) {
    const { name, document, options } = job
    const destination = fileDestination(job, fileNameOf(job, 'tex'))
    const fileName = basename(destination)
    const imagePath = (found: string): string => relative(dirname(destination), found).replaceAll(sep, '/')
    const backend = latexBackend({ today: options.today, name, fileName, imagePath })
    return { check: backend.check, files: () => [[destination, backend.render(fileName, plainContext(document))]] }
  },
}
