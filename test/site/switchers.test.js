import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, violations } from '../chromium.js'
import { chapter, lacking, manual, onPath } from '../project.js'
import { builtSite } from './sample.js'
import { released, section, TRANSLATED } from './translated.js'

describe.skipIf(lacking(onPath('chromium')))('languages and versions in Chromium', () => {
  let browser
  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  async function open({ path }, address, options) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 800 }, ...options })
    const page = await context.newPage()
    const errors = []
    page.setDefaultTimeout(15_000)
    page.on('pageerror', ({ message }) => errors.push(message))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    })
    const root = `${pathToFileURL(path('build/html'))}/`
    await page.goto(root + address, { waitUntil: 'commit' })
    return { page, root }
  }

  /** The translations in version 1.9, and today with a renamed node. */
  function site() {
    const renamed = TRANSLATED['doc/kettle.texi'].replace(
      '@node Taps\n@section Taps',
      '@node Tap\n@section Tap\n@anchor{Taps}',
    )
    const self = released({ 1.9: TRANSLATED }, { 'doc/kettle.texi': renamed })
    expect(self.texi(['build', '-f', 'html,info']).status).toBe(0)
    return self
  }

  async function choose(page, menu, name) {
    await page.getByLabel(menu).click()
    await page.locator('.switcher[open]').getByRole('link', { name }).click()
  }

  test('both switchers stay on the node, and axe finds no violation', { timeout: 120_000 }, async () => {
    const { page, root } = await open(site(), 'kettle/Tap.html')
    await choose(page, 'Version: Latest', '1.9')
    await page.waitForURL(`${root}versions/1.9/kettle/Taps.html`)
    await choose(page, 'Language: English', 'Deutsch')
    await page.waitForURL(`${root}versions/1.9/kettle.de/H_00e4hne.html`)

    await page.getByLabel('Sprache: Deutsch').press('Enter')
    expect.soft(await violations(page)).toEqual([])
    await page.keyboard.press('Tab')
    await page.keyboard.press('Escape')
    expect(await page.locator('.switcher[open]').count()).toBe(0)
    expect(await page.locator(':focus').textContent()).toBe('Deutsch')

    await page.getByRole('link', { name: 'Zur aktuellen Version' }).click()
    await page.waitForURL(`${root}kettle.de/H_00e4hne.html`)
    await page.goto(`${root}kettle.de/Kochen.html#Kochen-1`)
    await page.getByRole('button', { name: 'Kopieren' }).waitFor()
    await choose(page, 'Version: Aktuell', '1.9')
    await page.waitForURL(`${root}versions/1.9/kettle.de/Kochen.html#Kochen-1`)
    await page.goto(`${root}index.html`)
    expect.soft(await violations(page)).toEqual([])
  })

  test('Hebrew runs right to left, its code left to right, and fits a phone', { timeout: 120_000 }, async () => {
    const { page, root } = await open(site(), 'versions/1.9/kettle/Boiling.html')
    await choose(page, 'Language: English', 'עברית')
    await page.waitForURL(/kettle\.he/)
    const direction = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((each) => getComputedStyle(each).direction)
    const selectors = ['.prose p', '.prose p code', '.example pre', '.def-name']
    expect(await Promise.all(selectors.map(direction))).toEqual(['rtl', 'ltr', 'ltr', 'ltr'])
    const left = async (selector) => (await page.locator(selector).boundingBox()).x
    expect(await left('.sidebar')).toBeGreaterThan(await left('main'))
    expect.soft(await violations(page)).toEqual([])

    await page.setViewportSize({ width: 375, height: 700 })
    await page.getByRole('button', { name: 'ראשי פרקים' }).click()
    const { x, width } = await page.locator('.sidebar').boundingBox()
    expect(Math.round(x + width)).toBe(375)
    await page.keyboard.press('Escape')
    await page.getByLabel('שפה').click()
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375)
    await page.getByRole('link', { name: 'English' }).click()
    await page.waitForURL(`${root}versions/1.9/kettle/Boiling.html#Boiling`)
  })

  test("search in an older version speaks the page's language, and stays in that version", async () => {
    const { page, root } = await open(site(), 'versions/1.9/kettle.de/index.html')
    await page.getByRole('button', { name: 'Suchen' }).click()
    await page.getByPlaceholder('Dieses Handbuch durchsuchen').fill('kochen')
    await page.getByRole('option').first().click()
    await page.waitForURL(({ href }) => href.startsWith(`${root}versions/1.9/kettle.de/Kochen.html`))
  })

  test('a page that forwards keeps the fragment', async () => {
    const source = manual('kettle', chapter('Filling') + section('Taps', '@cindex tap\nTurn it.'))
    const { page, root } = await open(builtSite({ 'a.texi': source }, { split: 'chapter' }), 'index.html')
    await page.waitForURL(`${root}kettle/index.html`)
    await page.goto(`${root}kettle/Taps.html#index-tap`, { waitUntil: 'commit' })
    await page.waitForURL(`${root}kettle/Filling.html#index-tap`)
  })
})
