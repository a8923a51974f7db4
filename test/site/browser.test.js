import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, violations } from '../chromium.js'
import { CLI, chapter, eventually, lacking, manual, onPath, project } from '../project.js'
import { SAMPLE, SHOWCASE } from './sample.js'

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' }
const PREFIX = '/some/path/'
const PHONE = { viewport: { width: 375, height: 700 } }
/** For a test that leaves something behind in the browser. */
const OWN_TAB = {}
const KINDS = [
  'index',
  '404',
  'docs/guide',
  ...['index', 'Boiling', 'Index-1'].map((name) => `kettle/${name}`),
  'texi-showcase/one_page',
]

const MARKUP = '</script><img src=x onerror=alert(1)>"\'&'
const RIVETS = 14
const PARTS = Array.from({ length: RIVETS }, (_, number) => chapter(`Part ${number}`, 'It has a rivet.')).join('')
const MARKUP_MANUAL = manual(
  'markup',
  `@code{${MARKUP}}\n\n${chapter('Lid', `@section ${MARKUP}\n@cindex ${MARKUP}\n@deffn {${MARKUP}} {${MARKUP}}\n${MARKUP}\n@end deffn`)}${PARTS}`,
)

describe.skipIf(lacking(onPath('chromium')))('the site in Chromium', () => {
  let folder, browser, server, onDisk, onWeb, sharedTab
  const errors = []

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'texi-'))
    for (const [file, contents] of Object.entries({ ...SAMPLE, ...SHOWCASE, 'markup.texi': MARKUP_MANUAL })) {
      mkdirSync(dirname(join(folder, file)), { recursive: true })
      writeFileSync(join(folder, file), contents)
    }
    execFileSync(process.execPath, [CLI, 'build'], { cwd: folder, stdio: 'pipe' })
    const root = join(folder, 'build/html')
    // As a static host does it, under a path of its own.
    server = createServer(({ url }, response) => {
      const file = join(root, url.slice(PREFIX.length))
      const isThere = url.startsWith(PREFIX) && existsSync(file)
      response.writeHead(isThere ? 200 : 404, { 'content-type': TYPES[isThere ? extname(file) : '.html'] })
      response.end(readFileSync(isThere ? file : join(root, '404.html')))
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    onWeb = `http://127.0.0.1:${server.address().port}${PREFIX}`
    onDisk = `${pathToFileURL(root).href}/`
    browser = await launchChromium()
    sharedTab = await newTab()
  })

  afterAll(async () => {
    await browser?.close()
    server?.close()
    rmSync(folder, { recursive: true, force: true })
  })

  /**
   * Opens a page, from `file://` unless the address says otherwise. A script error fails the test.
   * A new tab takes long to start, so the tests without `options` share one.
   */
  async function open(address, options) {
    const page = options ? await newTab(options) : sharedTab
    onTestFinished(async () => {
      if (options) await page.context().close()
      expect(errors.splice(0)).toEqual([])
    })
    await page.goto(new URL(address, onDisk).href)
    return page
  }

  async function newTab(options) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 800 }, ...options })
    const page = await context.newPage()
    page.setDefaultTimeout(15_000)
    page.on('pageerror', ({ message }) => errors.push(message))
    return page
  }

  async function find(page, query) {
    await page.keyboard.press('Control+k')
    await page.getByRole('combobox').fill(query)
    await page.locator('[role=listbox][aria-busy=false]').waitFor()
    return page.getByRole('option')
  }

  test.each([
    ['boil-water', 'Boiling.html#index-boil_002dwater'],
    ['with-boilnig-water', 'Boiling.html#index-with_002dboiling_002dwater'],
    ['--no-split', 'Taps.html#index-_002d_002dno_002dsplit'],
    ['C-x C-f', 'Taps.html#index-C_002dx-C_002df'],
    ['ほうがお茶', 'Taps.html#Taps-1'],
    ['limescale', 'Boiling.html#Physics'],
  ])('search from file:// for %s lands on it', async (query, target) => {
    const page = await open('kettle/index.html')
    await find(page, query)
    await page.keyboard.press('Enter')
    await page.waitForURL(`${onDisk}kettle/${target}`)
    expect(await page.locator(':target').count()).toBe(1)
  })

  test('search loads on first use, from under the site alone, and can cover all manuals', async () => {
    const page = await open(`${onWeb}kettle/Taps.html`, OWN_TAB)
    const loaded = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .sort(),
      )
    expect(await loaded()).toEqual([`${onWeb}_texi/client.js`, `${onWeb}_texi/style.css`])
    await page.keyboard.press('/')
    await page.keyboard.type('samovar')
    await page.getByText('Nothing found').waitFor()
    await page.getByLabel('All manuals').check()
    expect(await page.getByRole('option').locator('mark').textContent()).toBe('samovar')
    await page.getByRole('option').click()
    await page.waitForURL(`${onWeb}docs/guide.html#steps`)
    expect(await page.locator('mark.found').textContent()).toBe('samovar')
  })

  test('?q= opens a search, whose words are marked on the page that it leads to', async () => {
    const page = await open('kettle/Taps.html?q=whistling+litre')
    await page.getByRole('option').first().click()
    await page.waitForURL(`${onDisk}kettle/Boiling.html#index-boil_002dwater`)
    const marks = page.locator('mark.found')
    expect(new Set(await marks.allTextContents())).toEqual(new Set(['litres', 'whistles']))
    expect(await violations(page)).toEqual([])
    await find(page, 'limescale')
    await page.keyboard.press('Enter')
    await page.waitForURL(`${onDisk}kettle/Boiling.html#Physics`)
    expect(await marks.allTextContents()).toEqual(['limescale'])
    await page.keyboard.press('Escape')
    expect(await marks.count()).toBe(0)

    await page.goto(`${onDisk}kettle/Boiling.html?q=limescale`)
    await page.getByRole('option').first().click()
    await page.waitForURL(`${onDisk}kettle/Boiling.html#Physics`)
    expect(await marks.allTextContents()).toEqual(['limescale'])
  })

  test('Enter waits for the results, and more of them load at the end of the list', async () => {
    const page = await open('markup/index.html')
    const options = await find(page, 'rivet')
    expect(await options.count()).toBe(10)
    await page.keyboard.press('ArrowUp')
    await eventually(async () => expect(await options.count()).toBe(RIVETS))
    await page.getByRole('combobox').fill('Part 7')
    await page.keyboard.press('Enter')
    await page.waitForURL(`${onDisk}markup/Part-7.html`)
  })

  test("Info's keys work, until they are turned off", async () => {
    const page = await open('kettle/Taps.html', OWN_TAB)
    for (const [key, file] of [
      ['u', 'Filling'],
      ['n', 'Boiling'],
      ['p', 'Filling'],
      [']', 'Taps'],
      ['t', 'index'],
    ]) {
      await page.keyboard.press(key)
      await page.waitForURL(`**/kettle/${file}.html`)
    }
    await page.getByLabel('Keys').uncheck()
    await page.reload()
    await page.keyboard.press('n')
    await page.waitForTimeout(300)
    expect(page.url()).toMatch(/index\.html$/)
  })

  test('the sidebar loads a branch that the page does not carry', async () => {
    const page = await open('kettle/Boiling.html')
    const taps = page.getByRole('navigation', { name: 'Outline' }).getByRole('link', { name: 'Taps' })
    expect(await taps.count()).toBe(0)
    await page.getByRole('button', { name: 'Pages under 1 Filling' }).click()
    await taps.click()
    await page.waitForURL('**/Taps.html')
    expect(await page.locator('[aria-current=page]').textContent()).toBe('1.1 Taps')
  })

  test('on a phone no page scrolls sideways, and the outline opens without scripts', async () => {
    const page = await open('index.html', { ...PHONE, javaScriptEnabled: false })
    for (const kind of [...KINDS, 'kettle/Filling', 'kettle/Taps']) {
      await page.goto(`${onDisk}${kind}.html`)
      expect(await page.evaluate(() => document.documentElement.scrollWidth), kind).toBeLessThanOrEqual(375)
    }
    await page.goto(`${onDisk}kettle/Filling.html`)
    expect([await page.locator('.sidebar').isVisible(), await page.locator('.search-button').isVisible()]).toEqual([
      false,
      false,
    ])
    await page.getByRole('button', { name: 'Outline' }).click()
    await page.locator('.sidebar').getByRole('link', { name: 'Boiling' }).click()
    await page.waitForURL('**/Boiling.html')
  })

  test('a link to a definition shows its signature and first sentence on hover and on focus', async () => {
    const page = await open('kettle/Filling.html')
    for (const action of ['hover', 'focus']) {
      await page.locator('.def-link')[action]()
      expect(await page.getByRole('tooltip').innerText()).toMatch(
        /^Function\s+boil-water litres &optional lid\s+Heat litres of water\.$/,
      )
      await page.keyboard.press('Escape')
      expect(await page.getByRole('tooltip').count()).toBe(0)
    }
  })

  test('the index can be filtered, and examples copied', async () => {
    const page = await open(`${onWeb}kettle/Index-1.html`, { permissions: ['clipboard-read', 'clipboard-write'] })
    await page.getByLabel('Filter this index').fill('BOIL')
    expect(await page.locator('.index-group li:visible > :first-child').allTextContents()).toEqual([
      'boil-water',
      'with-boiling-water',
    ])
    await page.goto(`${onWeb}kettle/Boiling.html`)
    await page.getByRole('button', { name: 'Copy' }).last().click()
    await page.getByRole('button', { name: 'Copied' }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('int main(void) { return 0; } // done')
  })

  test('the dark is remembered, and applies before the main script has loaded', async () => {
    const page = await open(`${onWeb}index.html`, OWN_TAB)
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    expect(await background()).toBe('rgb(255, 255, 255)')
    await page.getByRole('button', { name: 'light and dark' }).click()
    await page.route('**/client.js', (route) => route.abort())
    await page.goto(`${onWeb}kettle/Taps.html`)
    expect(await background()).toBe('rgb(21, 22, 27)')
  })

  test('old addresses forward, and the 404 page finds the way home from any depth', async () => {
    const page = await open(`${onWeb}a/b/c/gone.html`)
    await page.getByRole('link', { name: 'Go to Kitchen' }).click()
    await page.waitForURL(`${onWeb}index.html`)
    await page.goto(`${onWeb}kettle/Faucets.html`, { waitUntil: 'commit' })
    await page.waitForURL(`${onWeb}kettle/Taps.html#Faucets`)
    await page.goto(`${onWeb}kettle/Index.html#Index_cp_letter-W`, { waitUntil: 'commit' })
    await page.waitForURL(`${onWeb}kettle/Index-1.html#Index_cp_letter-W`)
  })

  test("a manual's text stays text in pages, previews and search", async () => {
    const page = await open('markup/index.html')
    await page.locator('.def-link').hover()
    expect(await page.getByRole('tooltip').textContent()).toContain(MARKUP)
    expect(await (await find(page, MARKUP)).first().textContent()).toContain(MARKUP)
    expect(await page.locator('img').count()).toBe(0)
    await page.goto(`${onDisk}markup/Lid.html`)
    expect(await page.locator('img').count()).toBe(0)
  })

  test('the controls outlive an update by texi serve', async () => {
    const source = (name) => manual('pot', chapter('Lid', `@defun ${name}\n@example\nx\n@end example\n@end defun`))
    const self = project({ 'a.texi': source('lift') })
    const running = await self.start(['serve', '--port', '0'], /Serving at/)
    const page = await open(`${/http\S+/.exec(running.stdout)[0]}pot/Lid.html`, OWN_TAB)
    await find(page, 'lift')
    self.write('a.texi', source('lower'))
    await page.locator('.def-name', { hasText: 'lower' }).waitFor()
    await eventually(async () => expect(await page.locator('.copy-button').count()).toBe(1))
    expect(await (await find(page, 'lower')).first().textContent()).toContain('lower')
  })

  test('axe finds no violation, in the light or the dark', { timeout: 120_000 }, async () => {
    const page = await open('index.html', OWN_TAB)
    for (const kind of KINDS) {
      await page.goto(`${onWeb}${kind}.html`)
      expect.soft(await violations(page), kind).toEqual([])
    }
    await page.setViewportSize(PHONE.viewport)
    await page.goto(`${onWeb}kettle/Boiling.html`)
    expect.soft(await violations(page), 'phone').toEqual([])
    await find(page, 'water')
    expect.soft(await violations(page), 'search').toEqual([])
  })
})
