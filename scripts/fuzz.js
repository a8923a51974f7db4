// Mutates files of the corpus at random, and converts each result to every format.
// Usage: node scripts/fuzz.js [MINUTES] [SEED]
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { importSource, ROOT } from './import-source.js'
import { Random } from './random.js'

const CORPUS = join(ROOT, '../shared/corpus/sources')
const LONGEST_SAMPLE = 30_000
const SLOW_MICROSECONDS = 5_000_000

const minutes = Number(process.argv[2] ?? 1)
const seed = Number(process.argv[3] ?? Date.now() % 1_000_000)

const random = new Random(seed)
const below = (limit) => random.below(limit)
const pick = (items) => random.pick(items)

const files = readdirSync(CORPUS, { recursive: true })
  .filter((name) => /\.(texi|texinfo|txi)$/.test(name))
  .sort()
  .map((name) => readFileSync(join(CORPUS, name), 'latin1'))

function sample() {
  const text = pick(files)
  const start = below(text.length - LONGEST_SAMPLE)
  return text.slice(start, start + LONGEST_SAMPLE)
}

const PIECES = [
  '@',
  '{',
  '}',
  ',',
  '\\',
  '\n',
  '\n\n',
  '\r',
  '\f',
  '\0',
  '\x7f',
  '\xe9',
  '::',
  '* ',
  '(',
  '@end ',
  '@item ',
]
const anyLine = () => `${pick(sample().split('\n'))}\n`
const anyCommand = () => pick(sample().match(/@\w+\{?/g) ?? PIECES)

/** Each takes the text before and after a random place. */
const MUTATIONS = [
  (before) => before,
  (before, after) => before + after.slice(below(200)),
  (before, after) => before + after.replace(/\n.*/, ''),
  (before, after) => before + after.replace(/\n/, ' '),
  (before, after) => before + after.replace(/\n/, () => `\n${anyLine()}`),
  (before, after) => before + after.replace(/@\w+/, anyCommand),
  (before, after) => before + pick(PIECES) + after,
  (before, after) => before + anyCommand() + after,
  (before, after) => before + after.slice(0, below(60)).repeat(below(400)) + after,
  (before, after) => before + sample() + after,
]

function mutant() {
  let text = sample()
  for (let count = 1 + below(8); count > 0; count--) {
    const place = below(text.length)
    text = pick(MUTATIONS)(text.slice(0, place), text.slice(place))
  }
  return Buffer.from(text, 'latin1')
}

const { converters, info, messages } = await importSource('scripts/fuzz-formats.js')
const formats = await converters()

function compareSharing(source) {
  const [plain, shared] = [false, true].map((onlyConverts) =>
    [info, messages].map((convert) => convert(source, { onlyConverts })).join(),
  )
  if (plain !== shared) throw new Error('shared elements change the result')
}

const deadline = Date.now() + minutes * 60_000
const failures = new Set()
let runs = 0
for (; Date.now() < deadline; runs++) {
  const source = mutant()
  for (const [name, convert] of [...formats, ['sharing', compareSharing]]) {
    const start = process.cpuUsage()
    try {
      convert(source, { lenient: runs % 2 === 0 })
      if (process.cpuUsage(start).user > SLOW_MICROSECONDS) throw new Error(`${name} is too slow`)
    } catch (error) {
      const signature = error.stack.split('\n', 2).join(' ')
      if (failures.has(signature)) continue
      failures.add(signature)
      const file = join(tmpdir(), `texi-fuzz-${seed}-${runs}.texi`)
      writeFileSync(file, source)
      console.error(`${file}: ${name}: ${signature}`)
    }
  }
}
console.log(`seed ${seed}: ${runs} inputs in ${formats.size} formats, ${failures.size} kinds of failure`)
process.exitCode = failures.size > 0 ? 1 : 0
