import { expect, test } from 'vitest'
import { manual } from '../project.js'
import { builtSite, invalidHtml } from './sample.js'

const PAGE = `# Guide

> [!NOTE]
> Fill it *first*.

> [!caution]
>
> - Hot.

> [!OTHER] stays.

It costs $5 or $10, and $a^2$ or $\`b_1\`$ is in $HOME/$USER.

$$c$$

$$
d
$$

\`\`\`math
e
\`\`\`

Then $\\nonsense{f}$ stays, as does \`$g$\`.

$$\\nonsense$$
`

test("Markdown pages have GitHub's alerts and math", async () => {
  const { page, path } = builtSite({ 'a.texi': manual('a'), 'guide.md': PAGE }, { pages: ['guide.md'], language: 'de' })
  const html = page('guide.html').replace(/\n/g, '')
  expect(html.match(/<blockquote.*?<\/blockquote>/g)).toEqual([
    '<blockquote class="quotation note"><p><b>Hinweis:</b> Fill it <em>first</em>.</p></blockquote>',
    '<blockquote class="quotation warning"><p><b>Vorsicht:</b> </p><ul><li>Hot.</li></ul></blockquote>',
    '<blockquote><p>[!OTHER] stays.</p></blockquote>',
  ])
  const formulas = html
    .match(/<math.*?<\/math>/g)
    .map((math) => [math.replace(/<.*?>/g, ''), math.includes('display="block"')])
  expect(formulas).toEqual([
    ['a2', false],
    ['b1', false],
    ['c', true],
    ['d', true],
    ['e', true],
  ])
  for (const kept of ['It costs $5 or $10, and ', ' is in $HOME/$USER.', '\\nonsense{f}</code>', '<code>$g$</code>'])
    expect(html).toContain(kept)
  expect(await invalidHtml(path('build/html'))).toEqual([])
})

test('a page is described by its first paragraph outside an alert', () => {
  const guide =
    '# Guide\n\n> [!WARNING]\n> This is out of date in several places.\n\nIt shows how to boil water in a kettle.\n'
  const { page } = builtSite({ 'a.texi': manual('a'), 'guide.md': guide }, { pages: ['guide.md'] })
  expect(page('guide.html')).toContain('<meta name="description" content="It shows how to boil water in a kettle.">')
  expect(page('index.html')).toContain('It shows how to boil water in a kettle.')
})
