import { expect, test } from 'vitest'
import { chapter, manual, project, snapshot } from '../project.js'

// Each links to the next, so that every thread needs what another has parsed.
const FILES = {
  'a.texi': manual('a', chapter('Pot', 'See @ref{Cup,,,b}, @value{unset}.')),
  'b.texi': manual('b', chapter('Cup', 'See @ref{Lid,,,c} and @ref{Pot,,,a}.')),
  'c.texi': manual('c', chapter('Lid', 'See @ref{Pot,,,a} and @ref{Top,,,broken}.')),
  'broken.texi': manual('broken', '@nosuch{}'),
}
const withoutTimes = (output) => output.replace(/ +[\d.]+ m?s/g, '')

test('threads give the files, messages and status that one thread does', () => {
  const [alone, shared] = ['1', '3'].map((jobs) => {
    const made = project(FILES)
    const { status, stdout, stderr } = made.texi(['build', '--jobs', jobs])
    return { status, stdout: withoutTimes(stdout), stderr, files: snapshot(made.path('build')) }
  })
  expect(shared).toEqual(alone)
  expect(shared.status).toBe(1)
  expect(shared.files['html/a/Pot.html']).toContain('href="../b/Cup.html')
})

test('threads use the cache, and follow a page that has moved in another manual', () => {
  const made = project(FILES)
  made.texi(['build', '-j', '2'])
  made.write('b.texi', manual('b', `${chapter('Mug', '@anchor{Cup}')}`))
  const { stdout } = made.texi(['build', '-j', '2'])
  expect(stdout).toMatch(/✓ c .* unchanged/)
  expect(made.read('build/html/a/Pot.html')).toContain('href="../b/Mug.html#Cup"')
})

test('of two images that are one file beside Info, that of the later manual stays', () => {
  // The first manual takes far longer, so its thread writes last.
  const long = Array.from({ length: 300 }, (_, number) => chapter(`Part ${number}`, 'Words.')).join('')
  const made = project({
    'a/a.texi': manual('a', `@image{pot}\n\n${long}`),
    'a/pot.png': 'first',
    'b/b.texi': manual('b', '@image{pot}'),
    'b/pot.png': 'second',
  })
  expect(made.texi(['build', '-j', '2', '-f', 'info']).stderr).toContain('shared-image')
  expect(made.read('build/info/pot.png')).toBe('second')
})

test('a thread that fails ends the build', () => {
  const made = project({
    ...FILES,
    'theme/theme.js':
      "import { isMainThread } from 'node:worker_threads'\nif (!isMainThread) process.exit()\nexport default { layout() {} }",
    'package.json': '{"type": "module"}',
  })
  const { status, stderr } = made.texi(['build', '-j', '2', '--theme', './theme'])
  expect(stderr).toContain('a thread of the build ended too early')
  expect(status).toBe(1)
})

test('--jobs takes a number from 1 up', () => {
  const { status, stderr } = project(FILES).texi(['build', '-j', '0'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('a number from 1 up')])
})
