// Cuts a source down to the few lines that still show a difference.

const without = (text, [start, end]) => text.slice(0, start) + text.slice(end)

/** The start and end of each line. */
const linesOf = (text) => [...text.matchAll(/.*\n|.+/g)].map(({ 0: line, index }) => [index, index + line.length])

/** Runs of `size` ranges, each as one range. */
function runsOf(ranges, size) {
  const starts = ranges.map((_, position) => position).filter((position) => position % size === 0)
  return starts.map((position) => [ranges[position][0], ranges[Math.min(position + size, ranges.length) - 1][1]])
}

/** For each block: a cut of all of it, and one of only its first and last lines. */
function blockCuts(text) {
  const open = []
  const cuts = []
  for (const range of linesOf(text)) {
    const [, end, name] = /^\s*@(end\s+)?(\w+)/.exec(text.slice(...range)) ?? []
    if (name && !end) open.push({ name, range })
    const position = end ? open.findLastIndex((block) => block.name === name) : -1
    if (position < 0) continue
    const [{ range: first }] = open.splice(position)
    cuts.push([[first[0], range[1]]], [first, range])
  }
  return cuts
}

/** For each command with braces: a cut of all of it, and one of all but its argument. */
function braceCuts(text) {
  const open = []
  const cuts = []
  for (const { 0: token, index } of text.matchAll(/@[@{}]|(?:@\w+|@.)?\{|\}/g)) {
    if (/^@[@{}]$/.test(token)) continue
    const range = [index, index + token.length]
    const first = token === '}' ? open.pop() : void open.push(range)
    if (first) cuts.push([[first[0], range[1]]], [first, range])
  }
  return cuts
}

/** Each pass lists cuts, and a cut is some ranges to take out together. The coarse ones come first. */
function passesFor(text) {
  const halves = []
  for (let size = linesOf(text).length >> 1; size > 1; size >>= 2) halves.push(size)
  const runs = (find, size) => (each) => runsOf(find(each), size).map((range) => [range])
  const wordsOf = (each) =>
    [...each.matchAll(/ +[^\s{}]+|(?<=^|\{)[^\s{}@]+ */gm)].map(({ 0: word, index }) => [index, index + word.length])
  const nodesOf = (each) =>
    [...each.matchAll(/^@node (?!Top)[\s\S]*?(?=^@node|$(?![\s\S]))/gm)].map(({ 0: node, index }) => [
      index,
      index + node.length,
    ])
  return [
    runs(nodesOf, Math.max(1, nodesOf(text).length >> 3)),
    ...halves.map((size) => runs(linesOf, size)),
    blockCuts,
    runs(linesOf, 1),
    braceCuts,
    runs(wordsOf, 6),
    runs(wordsOf, 1),
  ]
}

function applyCuts(text, cuts) {
  const ranges = cuts.flat().sort(([one], [other]) => one - other)
  const merged = []
  for (const [start, end] of ranges) {
    const last = merged.at(-1)
    if (last && start <= last[1]) last[1] = Math.max(last[1], end)
    else merged.push([start, end])
  }
  return merged.reduceRight(without, text)
}

// A pass over a long text tries only as many cuts as make this many characters.
const MOST_CHARACTERS = 3_000_000

/** Tries each cut by itself, and then as many of the good ones together as still show the difference. */
async function cutOnce(text, pass, stillDiffer) {
  const cuts = pass(text).slice(0, Math.max(8, MOST_CHARACTERS / text.length))
  const results = await stillDiffer(cuts.map((cut) => applyCuts(text, [cut])))
  const good = cuts
    .filter((_, position) => results[position])
    .sort((one, other) => applyCuts(text, [one]).length - applyCuts(text, [other]).length)
  if (good.length === 0) return text
  const counts = []
  for (let count = good.length; count > 1; count >>= 1) counts.push(count)
  const joint = counts.map((count) => applyCuts(text, good.slice(0, count)))
  const found = (await stillDiffer(joint)).indexOf(true)
  return joint[found] ?? applyCuts(text, good.slice(0, 1))
}

const warningsOf = ({ expected }) => expected.stderr.split('\n').map((line) => /warning: (\W*\w+){3}/.exec(line)?.[0])

/** A refusal, a message, or the sorts of character at which the two outputs part. */
function kindOf({ difference = '' }) {
  const [, ...quoted] = /expected (".*"), got (".*")$/.exec(difference) ?? []
  if (quoted.length === 0) return /^(exit|a message|crash)|\w*$/.exec(difference)[0]
  const [expected, actual] = quoted.map((text) => JSON.parse(text))
  let position = 0
  while (expected[position] === actual[position]) position++
  return [expected, actual].map((text) => text.charAt(position).replace(/[^\s<]/, 'x')).join('|')
}

/** Whether a cut still shows the first difference. One that brings a new warning has made the manual wrong. */
export function isLike(verdict, first) {
  const known = new Set([undefined, ...warningsOf(first)])
  return kindOf(verdict) === kindOf(first) && warningsOf(verdict).every((warning) => known.has(warning))
}

/** `stillDiffer` takes several texts, and says of each whether it shows the difference. */
export async function shrink(source, stillDiffer) {
  let text = source
  for (let before; before !== text; ) {
    before = text
    for (const pass of passesFor(text)) {
      text = await cutOnce(text, pass, stillDiffer)
      // The coarse cuts are far cheaper, so they are tried again once much has gone.
      if (text.length < before.length / 2) break
    }
  }
  return text
}
