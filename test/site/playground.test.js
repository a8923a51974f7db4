import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, violations } from '../chromium.js'
import { CLI, chapter, eventually, lacking, manual, onPath, ROOT } from '../project.js'

describe.skipIf(lacking(onPath('chromium')))("the playground of texi's own site, opened as a file", () => {
  let folder, browser

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'texi-'))
    execFileSync(process.execPath, [CLI, 'build', '-f', 'html', '-o', folder], { cwd: ROOT, stdio: 'pipe' })
    browser = await launchChromium()
  })

  afterAll(async () => {
    await browser?.close()
    rmSync(folder, { recursive: true, force: true })
  })

  async function open() {
    const context = await browser.newContext()
    onTestFinished(() => context.close())
    const page = await context.newPage()
    await page.goto(pathToFileURL(join(folder, 'html/docs/playground.html')).href)
    const shows = (selector, text) => eventually(async () => expect(await page.textContent(selector)).toContain(text))
    return { page, shows, source: page.getByLabel('Texinfo', { exact: true }), html: page.frameLocator('iframe') }
  }

  test('shows what is typed as HTML, Info and text, and keeps it over a reload', async () => {
    const { page, shows, source, html } = await open()
    expect(await html.locator('h1').textContent()).toContain('The Kettle Manual')
    await shows('#texi_playground [role=status]', 'No messages')
    await source.clear()
    await source.pressSequentially('@node Top\n@top Tea\nUse @dfn{pots}.\n@ifinfo\nOnly here.\n@end ifinfo\n')
    expect(await html.locator('.dfn').textContent()).toBe('pots')
    await page.getByLabel('Info', { exact: true }).check()
    await shows('#texi_playground pre', '^_\nFile: manual.info,  Node: Top,  Up: (dir)')
    await shows('#texi_playground pre', 'Only here.')
    await page.getByLabel('Text', { exact: true }).check()
    await shows('#texi_playground pre', 'Tea\n***\n\nUse “pots”.')
    await page.reload()
    expect(await source.inputValue()).toContain('Use @dfn{pots}.')
  })

  test('lists a mistake once and leads to it, and axe finds nothing', async () => {
    const { page, shows, source } = await open()
    await source.fill('@node Top\n@top Tea\nUse @emhp{pots}.\n')
    await shows('#texi_playground [role=status]', '1 message')
    await shows('#texi_playground li', '@emph')
    await page.getByRole('button', { name: 'Line 3' }).click()
    expect(await source.evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd))).toBe('@emhp')
    await source.fill('@node Top\n@top Tea\n@emhp{A} @image{pot}\n')
    await shows('#texi_playground ul', 'warning: ')
    await page.getByLabel('Text', { exact: true }).check()
    expect(await violations(page)).toEqual([])
  })

  test('follows a reference within the preview', async () => {
    const { page, source, html } = await open()
    await source.fill(manual('tea', `@xref{Far}.\n\n${'Water.\n\n'.repeat(80)}${chapter('Far', 'The end.')}`))
    await html.locator('a.xref').click()
    await eventually(async () =>
      expect(await page.$eval('iframe', (frame) => frame.contentWindow.scrollY)).toBeGreaterThan(1000),
    )
    expect(await html.locator('body').textContent()).toContain('The end.')
  })

  test('runs no script of the manual, and keeps markup in text and messages as text', async () => {
    const { page, shows, source, html } = await open()
    const markup = '<img src=x onerror="top.ran=true"><script>top.ran=true</script>'
    await source.fill(manual('tea', `@html\n<p id="raw">Raw.</p>${markup}\n@end html\n\n@w{${markup}} @xref{<i>}.`))
    expect(await html.locator('#raw').textContent()).toBe('Raw.')
    await shows('#texi_playground li', '<i>')
    await page.getByLabel('Text', { exact: true }).check()
    await shows('#texi_playground pre', markup)
    expect(await page.evaluate('window.ran')).toBeUndefined()
  })
})
