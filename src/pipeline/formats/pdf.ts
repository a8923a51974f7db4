import { createRequire } from 'node:module'
import { basename, resolve } from 'node:path'
import type * as Typst from '@myriaddreamin/typst-ts-node-compiler'
import { pdfBackend, type Typesetter } from '../../backends/pdf/pdf.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { RenderError, UsageError } from '../errors.ts'
import type { BackendFactory } from './formats.ts'
import { toTypstMath } from './typst-math.ts'

const PACKAGE = '@myriaddreamin/typst-ts-node-compiler'

/** Typst reads only below its workspace. Nothing can lie below a file, so it sees only what it is handed. */
const WORKSPACE = resolve(process.execPath, 'book')

const load = createRequire(import.meta.url)

function typesetter(path: string): Typesetter {
  let started: Typst.NodeCompiler | undefined
  const compiler = (): Typst.NodeCompiler => {
    const typst: typeof Typst = load(path)
    started ??= typst.NodeCompiler.create({ workspace: WORKSPACE })
    return started
  }
  const formulas = new Map<string, string | undefined>()
  const compiles = (source: string, value: string): boolean =>
    !compiler().compile({ mainFileContent: source, inputs: { value } }).hasError()
  return {
    formula(tex) {
      if (!formulas.has(tex)) {
        const formula = toTypstMath(tex)
        // One formula that Typst cannot read would fail the whole book, so each is tried alone.
        formulas.set(tex, formula && compiles('#eval(sys.inputs.value, mode: "math")', formula) ? formula : undefined)
      }
      return formulas.get(tex)
    },
    compile(source, files) {
      const typst = compiler()
      try {
        for (const [file, bytes] of files) typst.mapShadow(resolve(WORKSPACE, `.${file}`), Buffer.from(bytes))
        const compiled = typst.compile({ mainFileContent: source })
        if (compiled.result) return typst.pdf(compiled.result, { pdfTags: false })
        const error = compiled.takeError()
        const problems: { message: string }[] = error ? typst.fetchDiagnostics(error) : []
        // Its message does not say which image it could not read.
        const damaged = [...files.keys()].find((file) => !compiles('#image(sys.inputs.value)', file))
        const culprit = damaged ? `, because of the image ${basename(damaged)}` : ''
        throw new RenderError(`Typst cannot set the book${culprit}: ${problems[0]?.message}`)
      } finally {
        typst.resetShadow()
        typst.evictCache(1)
      }
    },
  }
}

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

/** The compiler itself is started only when a book has to be set. */
export function loadPdf(): BackendFactory {
  const shared = typesetter(findCompiler())
  return (options) => pdfBackend({ ...options, manuals: KNOWN_MANUALS, typesetter: shared })
}
