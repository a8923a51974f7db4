// Random small projects with links, foreign files and forged ledgers. No build may lose what it did not write.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { build } from '../../src/library/builds.ts'
import { UsageError } from '../../src/pipeline/errors.ts'
import { chapter, manual, project } from '../project.js'
import { digestOf, entryText, makeLedgerOld, readEntry } from './ledgers.js'

/** From the output folder: names that texi writes, and names beside them. */
const IN_OUT = [
  'html/index.html',
  'html/a/index.html',
  'html/a/Lid.html',
  'html/a/pic.png',
  'html/b/notes.html',
  'info/dir',
  'info/pic.png',
  'info/a.info',
  'text/a.txt',
  'text/b.txt',
  'text/notes.txt',
]
const FOLDERS = ['html', 'html/a', 'info', 'text', '.texi', '.texi/kept', '.texi/text']
const LINK_TARGETS = ['outside', 'outside/index.html', 'outside/nothing', 'repo/.git', 'repo/src', 'repo/src/a.txt']
const ENTRIES = ['html/a', 'html/gone', 'info/a', 'info/gone', 'text/a', 'text/gone', 'shared/html', 'src/gone']
const CLAIMS = [
  ...IN_OUT,
  '.git/HEAD',
  'src/a.txt',
  'info/../.git/HEAD',
  '../outside/index.html',
  'info/HEAD',
  'info/a.texi',
]

const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields })
const manualStep = step('manual', {
  name: fc.constantFrom('a', 'b'),
  folder: fc.constantFrom('doc', 'info', 'text', 'html/a'),
  hasImage: fc.boolean(),
  node: fc.constantFrom('Lid', 'Spout'),
  quotes: fc.constantFrom(undefined, undefined, 'text/a.txt', 'info/dir'),
})
const buildStep = step('build', { safe: fc.boolean(), targets: fc.constantFrom([], [], ['a']) })
const anyStep = fc.oneof(
  { weight: 3, arbitrary: manualStep },
  { weight: 5, arbitrary: buildStep },
  { weight: 3, arbitrary: step('file', { path: fc.constantFrom(...IN_OUT) }) },
  step('link', { path: fc.constantFrom(...FOLDERS, ...IN_OUT, '.'), target: fc.constantFrom(...LINK_TARGETS) }),
  step('formats', { formats: fc.subarray(['html', 'info', 'text'], { minLength: 1 }) }),
  step('drop', { name: fc.constantFrom('a', 'b') }),
  step('damage', { entry: fc.constantFrom(...ENTRIES) }),
  step('age'),
  {
    weight: 3,
    arbitrary: step('forge', {
      entry: fc.constantFrom(...ENTRIES),
      claims: fc.subarray(CLAIMS, { minLength: 4 }),
      proof: fc.constantFrom('size', 'digest', 'unwritten'),
    }),
  },
)

/** Every file and link below a folder, without following links. */
function contents(folder, found = new Map()) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) contents(path, found.set(path, 'a folder'))
    else found.set(path, entry.isSymbolicLink() ? `a link to ${readlinkSync(path)}` : readFileSync(path, 'latin1'))
  }
  return found
}

/** Links and files that are in the way make some steps impossible. */
function ifPossible(action) {
  try {
    action()
  } catch (error) {
    if (!error.code && !(error instanceof SyntaxError)) throw error
  }
}

function put(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

class World {
  count = 0
  /** The files that each manual reads. */
  sources = new Map()

  constructor(out) {
    this.self = project({
      'repo/.git/HEAD': 'by hand: head',
      'repo/src/a.txt': 'by hand: source',
      'outside/index.html': 'by hand: page',
      'outside/a.txt': 'by hand: text',
    })
    this.out = out
    symlinkSync('../outside', this.self.path('repo/away'))
    process.chdir(this.self.path('repo'))
    this.formats({})
  }

  /** Each file of the author's has bytes of its own, so that its loss shows. */
  byHand() {
    return `by hand: ${++this.count}`
  }

  formats({ formats }) {
    this.readsImages = String(formats) !== 'text'
    put('texi.config.json', JSON.stringify({ out: this.out, theme: 'classic', formats }))
  }

  manual({ name, folder, hasImage, node, quotes }) {
    this.drop({ name })
    const [top, image, quoted] = [`${folder}/${name}.texi`, `${folder}/pic.png`, quotes && join(this.out, quotes)]
    const isQuoted =
      quoted && !this.out.startsWith('away') && existsSync(quoted) && readFileSync(quoted, 'utf8').startsWith('by hand')
    if (hasImage) put(image, this.byHand())
    const lines = [`@c ${this.byHand()}`, hasImage && '@image{pic}', isQuoted && `@verbatiminclude ${quoted}`]
    put(top, manual(name, chapter(node, lines.filter(Boolean).join('\n'))))
    this.sources.set(name, [top, hasImage && image, isQuoted && quoted].filter(Boolean))
  }

  drop({ name }) {
    for (const top of this.sources.get(name)?.slice(0, 1) ?? []) rmSync(top, { force: true })
    this.sources.delete(name)
  }

  file({ path }) {
    put(join(this.out, path), this.byHand())
  }

  link({ path, target }) {
    const link = join(this.out, path)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(this.self.path(target), link)
  }

  damage({ entry }) {
    const path = join(this.out, `.texi/${entry}.entry`)
    writeFileSync(path, readFileSync(path).subarray(0, -5))
  }

  age() {
    this.isMisled = true
    makeLedgerOld(this.out)
  }

  forge({ entry: name, claims, proof }) {
    this.isMisled = true
    const path = join(this.out, `.texi/${name}.entry`)
    let known = { entry: { source: 'gone.texi', files: [], askedBy: relative(this.out, '.') } }
    ifPossible(() => {
      known = readEntry(path)
    })
    for (const claim of claims) {
      ifPossible(() => {
        const bytes = readFileSync(join(this.out, claim))
        const rest = { size: [bytes.length], digest: [bytes.length, digestOf(bytes)], unwritten: [-1] }[proof]
        // One path that leaves the folder voids an entry, so most forgeries do without.
        if (!claim.includes('..') || proof === 'unwritten') known.entry.files.push([claim, ...rest])
      })
    }
    put(path, entryText(known.entry, known.seal))
  }

  async build({ safe, targets }) {
    const { folder, path } = this.self
    const before = contents(folder)
    const read = () =>
      [...this.sources.values()]
        .flat()
        .filter((file) => this.readsImages || !file.endsWith('.png'))
        .map((file) => existsSync(file) && readFileSync(file, 'latin1'))
    const sources = read()
    const report = await build({ safe, targets }).catch((error) => {
      if (!(error instanceof UsageError)) throw error
    })
    const after = contents(folder)
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (file) => before.get(file) !== after.get(file),
    )

    const surviving = new Set(after.values())
    const lost = [...before].filter(([, text]) => /by hand|^a link/.test(text) && !surviving.has(text))
    expect(lost.filter(([file]) => this.isAuthors(file, before))).toEqual([])
    expect(read()).toEqual(sources)
    const isTouched = changed.some((file) => before.get(file)?.startsWith('by hand') && this.isAuthors(file, before))
    // A ledger's lie costs the note, but not the copy.
    if (isTouched && !this.isMisled) expect(report.diagnostics.map(({ code }) => code)).toContain('kept-copy')
    expect(changed.filter((file) => file.startsWith(path('repo/.git/')))).toEqual([])
    if (safe)
      expect(changed.filter((file) => relative(path(join('repo', this.out)), file).startsWith('..'))).toEqual([])
    this.written = new Map([
      ...(this.written ?? []),
      ...changed.filter((file) => !/\/(kept|previous)\//.test(file)).map((file) => [file, after.get(file)]),
    ])
    return changed.length > 0
  }

  /** Texi copies images and quotes files, so its own output may hold the author's words too. */
  isAuthors(file, files) {
    return this.written?.get(file) !== files.get(file)
  }
}

test('no byte that texi did not write is lost, and under --safe nothing outside OUT changes', {
  timeout: 300_000,
}, async () => {
  const start = process.cwd()
  onTestFinished(() => process.chdir(start))
  let effective = 0
  const outs = fc.constantFrom('.', '.', '.', 'build', 'build', 'doc', 'away/new')
  const steps = fc.tuple(manualStep, fc.array(anyStep, { minLength: 12, maxLength: 20 }), buildStep)
  const property = fc.asyncProperty(outs, steps, async (out, all) => {
    const world = new World(out)
    for (const each of all.flat()) {
      if (each.kind === 'build') effective += Number(await world.build(each))
      else ifPossible(() => world[each.kind](each))
    }
  })
  const numRuns = Number(process.env.TEXI_RUNS ?? 80)
  await fc.assert(property, { seed: 14, numRuns })
  expect(effective).toBeGreaterThan(numRuns)
})
