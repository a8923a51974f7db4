/** Runs the Typst compiler. */
import { resolve } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import type * as Typst from '@myriaddreamin/typst-ts-node-compiler'
import type { FontCatalogue } from '../../backends/pdf/fonts.ts'
import type { Failure } from '../../backends/pdf/pdf.ts'
import { quoted } from '../../backends/pdf/syntax.ts'
import { reasonOf } from '../errors.ts'
import { fontsDigest } from './font-folders.ts'
import { toTypstMath } from './typst-math.ts'

/** Typst reads only below its workspace. Nothing can lie below a file, so it sees only what it is handed. */
const WORKSPACE = resolve(process.execPath, 'book')
const MAIN = resolve(WORKSPACE, 'main.typ')

/** Unicode will never assign this code point, so it prints as the box that stands for a missing character. */
const NO_CHARACTER = '\u{10ffff}'

const LARGE_SOURCE = 2_000_000

/** No JavaScript runs while Typst does, so the garbage from writing the source would stay through its peak. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc')
  runInNewContext('gc(); gc()')
}

interface Problem {
  readonly message: string
  readonly range: { readonly start: { readonly line: number } } | null
}

export class Typesetter implements FontCatalogue {
  /** The compiler finds its fonts when it starts, so this is worked out once too. */
  readonly fontsDigest: string
  private started: Typst.NodeCompiler | undefined
  /** Whether each formula compiles. */
  private readonly formulas = new Map<string, boolean>()

  constructor(
    private readonly load: () => typeof Typst,
    private readonly fontFolders: readonly string[],
  ) {
    this.fontsDigest = fontsDigest(fontFolders)
  }

  private get compiler(): Typst.NodeCompiler {
    const fontPaths = this.fontFolders.map((folder) => resolve(folder))
    this.started ??= this.load().NodeCompiler.create({ workspace: WORKSPACE, fontArgs: [{ fontPaths }] })
    return this.started
  }

  private problems(error: Typst.NodeError | null): Problem[] {
    return error ? this.compiler.fetchDiagnostics(error) : []
  }

  private compiles(source: string): boolean {
    return !this.compiler.compile({ mainFileContent: source }).hasError()
  }

  /** Typst's math for some TeX, or `undefined` if it cannot be converted. */
  formula(tex: string, isBlock: boolean): string | undefined {
    const formula = toTypstMath(tex, isBlock)
    if (formula === undefined) return undefined
    // One formula that Typst cannot read would fail the whole book, so each is tried alone.
    if (!this.formulas.has(formula))
      this.formulas.set(formula, this.compiles(`#eval(${quoted(formula)}, mode: "math")`))
    return this.formulas.get(formula) ? formula : undefined
  }

  missingFamilies(families: readonly string[]): string[] {
    if (families.length === 0) return []
    const source = families.map((family) => `#set text(font: ${quoted(family)})\n`).join('')
    const warnings = this.problems(this.compiler.compile({ mainFileContent: source }).takeWarnings())
    return families.filter((family) => warnings.some(({ message }) => message.endsWith(`: ${family.toLowerCase()}`)))
  }

  /** Typst does not say when it prints a box. So each character is drawn in a colour of its own, and its glyph looked at. */
  missingCharacters(characters: readonly string[]): string[] {
    if (characters.length === 0) return []
    const colour = (position: number): string => `#${position.toString(16).padStart(6, '0')}`
    const samples = [NO_CHARACTER, ...characters].map(
      (character, position) => `#box(text(fill: rgb("${colour(position)}"), ${quoted(character)}))`,
    )
    const svg = this.compiler.plainSvg({ mainFileContent: `#set page(height: auto)\n${samples.join(' ')}` })
    const glyphs = [...svg.matchAll(/<use xlink:href="(#\w+)"[^>]* fill="(#\w{6})"/g)]
    const box = glyphs.find(([, , fill]) => fill === colour(0))?.[1]
    const boxes = new Set(glyphs.filter(([, glyph]) => glyph === box).map(([, , fill]) => fill))
    return characters.filter((_, position) => boxes.has(colour(position + 1)))
  }

  compile(source: string, files: ReadonlyMap<string, Uint8Array>): Uint8Array | Failure {
    const { compiler } = this
    try {
      for (const [file, bytes] of files) compiler.mapShadow(resolve(WORKSPACE, `.${file}`), Buffer.from(bytes))
      compiler.addSource(MAIN, source)
      if (source.length > LARGE_SOURCE) collectGarbage()
      const compiled = compiler.compile({ mainFilePath: MAIN })
      const { result } = compiled
      // The export then reuses the memory of the layout's passes.
      compiler.evictCache(0)
      if (result) {
        compiler.resetShadow()
        return this.export(result)
      }
      const problems = this.problems(compiled.takeError())
      return {
        message: problems[0]?.message ?? 'it gives no reason',
        lines: problems.flatMap(({ range }) => range?.start.line ?? []),
        // Its message does not say which image it could not read.
        image: [...files.keys()].find((file) => !this.compiles(`#image(${quoted(file)})`)),
      }
    } finally {
      compiler.resetShadow()
      compiler.evictCache(0)
    }
  }

  private export(book: Typst.NodeTypstDocument): Uint8Array | Failure {
    try {
      return this.compiler.pdf(book, { pdfTags: true })
    } catch (error) {
      const message = /message: "((?:[^"\\]|\\.)*)"/.exec(reasonOf(error))?.[1] ?? reasonOf(error)
      return { message, lines: [], image: undefined }
    }
  }
}
