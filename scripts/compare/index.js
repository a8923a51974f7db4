// Compares texi with GNU Texinfo on generated or real manuals, and shrinks each difference to a few lines.
import { dirname, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { readFixtures } from '../../test/fixtures/format.js'
import { generateManual, generateSnippet } from './generate.js'
import {
  compareManual,
  compareSources,
  expandManual,
  FORMATS,
  keepOutputs,
  REFERENCE,
  run,
  sharedComparison,
} from './programs.js'
import { isLike, shrink } from './shrink.js'

const USAGE = `usage: MAKEINFO=PROGRAM npm run compare -- [options] [MANUAL or FIXTURES.txt]...

  --seeds FROM-TO  the manuals to generate, if none is named (default: 1-100)
  --snippets       generate one node of a few lines in the place of a whole manual
  --format LIST    of info,text,html (default: all)
  --flag=FLAG      a flag for both programs; may be repeated
  --shrink N       shrink the first N differences of each format (default: 5)
  --keep DIR       write expected/ and actual/ of every difference under DIR, for diff -r
  --print SEED     print a generated manual`

const { values: options, positionals: manuals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '1-100' },
    format: { type: 'string', default: Object.keys(FORMATS).join(',') },
    flag: { type: 'string', multiple: true, default: [] },
    shrink: { type: 'string', default: '5' },
    snippets: { type: 'boolean' },
    keep: { type: 'string' },
    print: { type: 'string' },
    help: { type: 'boolean' },
  },
})
const generate = options.snippets ? generateSnippet : generateManual
// npm runs a script in the project's root.
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path)

// Most cuts would otherwise leave a reference without its node.
const WHILE_SHRINKING = [...options.flag, '--no-validate']

/** Each case has a name, a verdict, its source as one text, and a way to compare what is cut from that. */
async function generatedCases(format) {
  const [from, to = from] = options.seeds.split('-').map(Number)
  const sources = Array.from({ length: to - from + 1 }, (_, position) => generate(from + position))
  const verdicts = await compareSources(sources, format, options.flag)
  const compareTexts = sharedComparison(format, WHILE_SHRINKING)
  return verdicts.map((verdict, position) => ({
    name: `seed ${from + position}`,
    verdict,
    compareTexts,
    source: async () => Buffer.from(sources[position]),
  }))
}

/** Checks that what a file of fixtures expects is what the reference writes. */
async function fixtureCases(path, format) {
  const fixtures = readFixtures(path).filter(({ outputs }) => outputs.has(format))
  const sources = fixtures.map(({ source }) => source)
  const verdicts = await compareSources(sources, format, options.flag)
  const compareTexts = sharedComparison(format, WHILE_SHRINKING)
  return fixtures.map(({ title, source }, position) => ({
    name: title,
    verdict: verdicts[position],
    compareTexts,
    source: async () => Buffer.from(source),
  }))
}

async function realCases(format) {
  const cases = []
  for (const name of manuals) {
    if (name.endsWith('.txt')) {
      cases.push(...(await fixtureCases(fromCaller(name), format)))
      continue
    }
    const path = fromCaller(name)
    const verdict = await compareManual(path, format, options.flag)
    const compareTexts = sharedComparison(format, [...WHILE_SHRINKING, '-I', dirname(path)])
    cases.push({ name, verdict, compareTexts, source: () => expandManual(path, format, options.flag) })
  }
  return cases
}

/** The shortest source found that differs, or nothing if the difference needs the manual's own files or flags. */
async function shrinkCase({ source, compareTexts }) {
  const judge = (texts) => compareTexts(texts.map((text) => Buffer.from(text, 'latin1')))
  const start = (await source()).toString('latin1').replace(/^@setfilename.*/gm, '')
  const [first] = await judge([start])
  if (!first.difference) return undefined
  const text = await shrink(start, async (texts) => (await judge(texts)).map((verdict) => isLike(verdict, first)))
  const [{ difference }] = await judge([text])
  return { text: Buffer.from(text, 'latin1').toString(), difference }
}

/** Differences whose shrunk sources use the same commands mostly have one cause. */
const groupOf = (text) => [...new Set(text.match(/@(?!end\b)(\w+|\S)/g))].sort().join(' ') || 'plain text'

async function report(format) {
  const cases = await (manuals.length > 0 ? realCases(format) : generatedCases(format))
  const valid = cases.filter(({ verdict }) => verdict.isValid)
  const differing = valid.filter(({ verdict }) => verdict.difference)
  for (const { name, verdict } of cases) {
    if (!verdict.isValid) console.log(`${name} ${format}: the reference refuses it: ${firstError(verdict)}`)
  }
  const groups = new Map()
  const shrunken = await Promise.all(differing.slice(0, Number(options.shrink)).map(shrinkCase))
  for (const [position, { name, verdict }] of differing.entries()) {
    if (options.keep) keepOutputs(fromCaller(options.keep), `${name.replace(/\W+/g, '-')}/${format}`, verdict)
    const shrunk = shrunken[position]
    if (!shrunk) {
      console.log(`${name} ${format}: ${verdict.difference}`)
      continue
    }
    const group = groups.get(groupOf(shrunk.text)) ?? { ...shrunk, names: [] }
    groups.set(groupOf(shrunk.text), group)
    group.names.push(name)
  }
  for (const [commands, { text, difference, names }] of groups) {
    console.log(`\n=== ${format}, ${commands}: ${names.join(', ')}\n${text.trimEnd()}\n--- ${difference}`)
  }
  if (differing.length > 0 || valid.length === 0) process.exitCode = 1
  return `${format} ${valid.length - differing.length}/${valid.length}`
}

const firstError = ({ expected }) => expected.stderr.split('\n').find((line) => !line.includes(': warning: '))

if (options.help) console.log(USAGE)
else if (options.print) process.stdout.write(generate(Number(options.print)))
else {
  const { stdout } = await run(REFERENCE, ['--version']).catch(() => ({ stdout: '' }))
  if (!/ 7\.3\n\nCopyright/.test(stdout)) {
    console.error(`${REFERENCE} is not GNU Texinfo 7.3; name that program in MAKEINFO\n\n${USAGE}`)
    process.exit(2)
  }
  const counts = []
  for (const format of options.format.split(',')) counts.push(await report(format))
  console.log(`\nmatching: ${counts.join(', ')}`)
}
