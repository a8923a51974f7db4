import { describe, expect, test } from 'vitest'
import { COMMANDS, OBSOLETE, STANDARD_INDICES } from '../../src/syntax/commands.ts'
import { project } from '../project.js'
import { builtSite, deadLinks, invalidHtml, SHOWCASE } from './sample.js'

const LEFT_OUT = [
  // Each gets a warning.
  ...OBSOLETE.keys(),
  // A manual has one size of paper.
  ...['afivepaper', 'afourlatex', 'afourwide', 'bsixpaper', 'smallbook'],
  // It would hide the showcase's own mistakes.
  'novalidate',
  // Other names of @shortcontents, @cindex and so on.
  'summarycontents',
  ...STANDARD_INDICES.map((index) => `${index}index`),
]

test('the showcase uses every command that can sensibly appear', () => {
  const sources = Object.entries(SHOWCASE).flatMap(([file, text]) => (file.endsWith('.texi') ? text : []))
  const code = sources.join('').replace(/^@verbatim$.*?^@end verbatim$/gms, '@verbatim\n')
  const used = new Set([...code.matchAll(/@([a-z]+|.)/gis)].map(([, name]) => name))
  expect([...COMMANDS.keys()].filter((name) => !used.has(name)).sort()).toEqual(LEFT_OUT.toSorted())
})

test('it builds in every format and is checked, without a message', () => {
  const { texi, list } = project(SHOWCASE)
  const formats = ['docbook', 'epub', 'html', 'info', 'markdown', 'pdf', 'text', 'xml']
  expect(texi(['build', '-f', formats.join()])).toMatchObject({ status: 0, stderr: '' })
  expect([...new Set(list('build').map((file) => file.split('/')[0]))]).toEqual(formats)
  expect(texi(['check'])).toMatchObject({ status: 0, stderr: '' })
})

describe('its pages', () => {
  const built = (theme) => {
    const site = { externalManuals: { 'texi-tutorial': 'https://example.org/' } }
    return builtSite(SHOWCASE, site, '-f', 'html', '--theme', theme)
  }

  test('have no dead link under classic, but for that to another manual', () => {
    expect(deadLinks(built('classic').path('build/html'))).toEqual([
      expect.stringMatching(/References\.html: \.\.\/texi-tutorial/),
    ])
  })

  test('are valid under modern, with no dead link, and list only the subsections on other pages', async () => {
    const { path, page } = built('modern')
    expect(deadLinks(path('build/html'))).toEqual([])
    expect(await invalidHtml(path('build/html'))).toEqual([])
    expect(page('texi-showcase/Blocks.html')).toContain('mini-toc')
    expect(page('texi-showcase/Headings.html')).not.toContain('mini-toc')
  })
})
