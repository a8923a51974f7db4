import { createRequire } from 'node:module'
import { pdfBackend } from '../../backends/pdf/pdf.ts'
import { highlight } from '../../site/code/highlight.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { TypesettingError, UsageError } from '../errors.ts'
import { tokenize } from '../site/bundled.ts'
import { exampleLanguages } from './code.ts'
import type { BackendFactory } from './formats.ts'
import { Typesetter } from './typst.ts'

const PACKAGE = '@myriaddreamin/typst-ts-node-compiler'

const load = createRequire(import.meta.url)

function findCompiler(): string {
  try {
    return load.resolve(PACKAGE)
  } catch {
    throw new UsageError(
      'the format pdf needs the Typst compiler, which is an optional package',
      `install it beside texi: npm install ${PACKAGE} (with -g if texi is global)`,
    )
  }
}

/** The compiler itself is started only when a book has to be set, once for each list of font folders. */
export function loadPdf(): BackendFactory {
  const path = findCompiler()
  const typesetters = new Map<string, Typesetter>()
  return (options) => {
    const { pdf: settings = {} } = options
    const folders = settings.fontFolders ?? []
    const typesetter = typesetters.get(folders.join('\0')) ?? new Typesetter(() => load(path), folders)
    typesetters.set(folders.join('\0'), typesetter)
    const languageOf = exampleLanguages(options)
    return pdfBackend({
      ...options,
      manuals: KNOWN_MANUALS,
      settings,
      fonts: typesetter,
      environment: typesetter.fontsDigest,
      formula: (tex, isBlock) => typesetter.formula(tex, isBlock),
      highlight: (example, pre) => highlight([pre], languageOf(example, pre), tokenize),
      compile: (source, files) => typesetter.compile(source, files),
      toError: (diagnostic) => new TypesettingError(diagnostic),
    })
  }
}
