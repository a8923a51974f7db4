import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchChromium } from '../chromium.js'
import { chapter, eventually, lacking, manual, onPath, project } from '../project.js'

const FILLER = 'Some words to make the page long.\n\n'.repeat(100)
const source = (lid = 'Old lid.', spout = 'Old spout.') =>
  manual('pot', chapter('Lid', `${FILLER}${lid}\n\n${FILLER}`) + chapter('Spout', spout))

describe.skipIf(lacking(onPath('chromium')))('the preview in Chromium', () => {
  let browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  async function open(first = source()) {
    const self = project({ 'a.texi': first })
    const running = await self.start(['serve', '--port', '0'], /Serving at/)
    const url = new URL(/http\S+/.exec(running.stdout)[0])
    const page = await browser.newPage()
    await page.goto(`${url}pot/Lid.html`)
    return { ...self, running, url, page }
  }

  test('updates in place, keeps its scroll position, and shows an error until it is mended', async () => {
    const { page, write } = await open()
    await page.evaluate(() => {
      window.samePage = true
      window.scrollTo({ top: 1500, behavior: 'instant' })
    })
    write('a.texi', source('New lid.'))
    await page.getByText('New lid.').waitFor()
    expect(await page.evaluate(() => [window.samePage, window.scrollY])).toEqual([true, 1500])

    write('a.texi', source('<b>Bad</b> @cdoe{lid}.'))
    const overlay = page.locator('texi-preview .errors')
    await overlay.waitFor()
    expect(await overlay.innerText()).toMatch(/a\.texi:210:12\n.*@cdoe.*\n+<b>Bad<\/b> @cdoe\{lid\}\.\n {11}\^{5}/)
    expect(await page.getByText('New lid.').count()).toBe(1)

    write('a.texi', source('Mended lid.'))
    await overlay.waitFor({ state: 'hidden' })
    await page.getByText('Mended lid.').waitFor()
    expect(await page.evaluate(() => [window.samePage, window.scrollY])).toEqual([true, 1500])
  })

  test('hides errors when asked to, until there are others', async () => {
    const { page, write } = await open()
    const overlay = page.locator('texi-preview .errors')
    write('a.texi', source('@cdoe{lid}.'))
    await page.getByRole('button', { name: 'Hide errors' }).click()
    await page.reload()
    await page.getByRole('button', { name: 'Show errors' }).waitFor()
    expect(await overlay.isHidden()).toBe(true)
    write('a.texi', source('@smap{lid}.'))
    await overlay.getByText('unknown command @smap').waitFor()
  })

  test('follows edits to another node when asked to', async () => {
    const { page, write } = await open()
    await page.getByLabel('Follow my edits').check()
    write('a.texi', source('Old lid.', 'New spout.'))
    await page.waitForURL(/Spout\.html/)
    await page.getByText('New spout.').waitFor()
  })

  test('goes along when its node is renamed, and offers a way home when it is removed', async () => {
    const { page, write } = await open()
    write('a.texi', source().replace('@node Lid', '@node Cover'))
    await page.waitForURL(/Cover\.html/)
    write('a.texi', manual('pot', chapter('Spout', 'Old spout.')))
    await page.getByRole('link', { name: /^Go to/ }).waitFor()
    write('a.texi', source().replace('@node Lid', '@node Cover'))
    await page.getByText('Old lid.').waitFor()
  })

  test('follows a node that is renamed together with its menu entry, again and again', async () => {
    const withMenu = (name, anchor = '') =>
      manual(
        'pot',
        `@menu\n* Spout::\n* ${name}::\n@end menu\n${chapter('Spout', `@xref{${name}}.`)}${chapter(name, anchor)}`,
      )
    const { page, write } = await open(withMenu('Lid'))
    for (const [name, anchor] of [['Cover'], ['Cap', '@anchor{Cover}'], ['Lid']]) {
      write('a.texi', withMenu(name, anchor))
      await page.waitForURL(new RegExp(`/pot/${name}\\.html$`))
      await page.getByRole('heading', { name }).waitFor()
    }
  })

  test('shows warnings beside the page, which can be hidden until there is a new one', async () => {
    const { page, write } = await open()
    const warnings = page.locator('texi-preview .warnings')
    write('a.texi', source('New lid, @value{size}.'))
    await page.getByText('New lid').first().waitFor()
    expect(await warnings.innerText()).toMatch(/^a\.texi:210:10\n.*size/)
    await page.getByRole('button', { name: 'Hide 1 warning' }).click()
    await warnings.waitFor({ state: 'hidden' })
    write('a.texi', source('New lid, @value{size}, @value{colour}.'))
    await page.getByRole('button', { name: 'Hide 2 warnings' }).waitFor()
    write('a.texi', source())
    await warnings.waitFor({ state: 'hidden' })
  })

  test('shows the node as Info, and keeps that up to date', async () => {
    const { page, write, url } = await open()
    await page.locator('texi-preview').getByRole('button', { name: 'Info' }).click()
    const shown = () => page.locator('texi-preview .node').innerText()
    await eventually(async () => expect(await shown()).toMatch(/^File: pot\.info, {2}Node: Lid,/))
    write('a.texi', source('A @strong{new} lid.'))
    await eventually(async () => expect(await shown()).toContain('A *new* lid.'))
    // A page that shows no node is not covered.
    await Promise.all([page.waitForResponse(/__texi\/node/), page.goto(`${url}pot/one_page.html`)])
    await page.getByRole('link', { name: 'Spout' }).first().click({ timeout: 2000 })
  })

  test('reconnects after a restart', async () => {
    const { page, write, running, start, url } = await open()
    await running.stop()
    await page.getByText('Reconnecting').waitFor()
    write('a.texi', source('Edited meanwhile.'))
    await start(['serve', '--port', url.port], /Serving at/)
    await page.getByText('Edited meanwhile.').waitFor()
  })
})
