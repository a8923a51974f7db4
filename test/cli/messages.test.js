import { expect, test } from 'vitest'
import { manual, project } from '../project.js'

const FILES = {
  'a.texi': manual('pot', '@include part.texi'),
  'part.texi': '@macro oops\n@cdoe{x}\n@end macro\nSee @oops{}.\n',
}
const report = (...args) => project(FILES).texi(['build', ...args])

test('a message shows the place, the way there and a hint, once for all formats', () => {
  expect(report().stderr).toBe(`part.texi:4:5: error: unknown command @cdoe [unknown-command]
 4 | See @oops{}.
   |     ^^^^^
  in the expansion of @oops
  included from a.texi:7
  hint: did you mean '@code'?

`)
})

test('gnu is one line, for editors', () => {
  expect(report('--reporter', 'gnu').stderr).toBe(
    "part.texi:4:5: error: unknown command @cdoe (did you mean '@code'?) [unknown-command]\n",
  )
})

test('github is the default under GitHub Actions', () => {
  expect(project(FILES).texi(['build'], { env: { GITHUB_ACTIONS: 'true' } }).stderr).toBe(
    "::error file=part.texi,line=4,col=5,endColumn=10,title=unknown-command::unknown command @cdoe (did you mean '@code'?)\n",
  )
})

test('json and sarif are alone on standard output', () => {
  expect(JSON.parse(report('--reporter', 'json').stdout)).toMatchObject([
    {
      severity: 'error',
      code: 'unknown-command',
      file: 'part.texi',
      line: 4,
      column: 5,
      macros: ['oops'],
      includedFrom: [{ file: 'a.texi', line: 7 }],
    },
  ])
  expect(JSON.parse(report('--reporter', 'sarif').stdout).runs[0].results).toMatchObject([
    {
      ruleId: 'unknown-command',
      level: 'error',
      locations: [{ physicalLocation: { artifactLocation: { uri: 'part.texi' }, region: { startLine: 4 } } }],
    },
  ])
})

test("a manual's text cannot drive the terminal", () => {
  expect(project({ 'a.texi': manual('pot', '@errormsg{\x1b[2J}') }).texi(['build']).stderr).not.toContain('\x1b')
})

test.each([
  ['Write to bob@gmail.com.', "write '@@' for the at sign of an address"],
  ['Write to me@example.org.', "write '@@' for the at sign of an address"],
  ['@node Lid\n@chapter{Lid}', '@chapter takes no braces'],
  ['@node Lid, hinged\n@chapter Lid', 'a comma ends the name of a node, and what follows it names the next node'],
  ['@node Lid\nText.', "follow the @node with a line such as '@section Lid', or add '* Lid::' to a menu"],
  ['@image{leaf.png}', 'name it without its extension: @image{leaf}'],
])("a newcomer's slip gets a hint at its cause: %j", (text, hint) => {
  const { texi } = project({ 'a.texi': manual('pot', text), 'leaf.png': '' })
  const hints = JSON.parse(texi(['build', '--reporter', 'json']).stdout).map((message) => message.hint)
  expect(new Set(hints)).toEqual(new Set([hint]))
})

test('Info without a Top node gets a warning', () => {
  const { texi } = project({ 'a.texi': '@settitle Pot\n@node Lid\n@chapter Lid\n' })
  expect(texi(['build', '--reporter', 'gnu']).stderr).toMatch(/^a.texi:2:1: warning: .*\[missing-top\]\n$/)
  expect(texi(['build', '-f', 'html']).stderr).toBe('')
})
