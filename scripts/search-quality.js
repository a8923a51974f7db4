// Types queries into a built site in Chromium, and reports how many find a right page and how much they load.
// Usage: node scripts/search-quality.js OUT/html QUERIES.tsv
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { chromium } from 'playwright-core'
import { readQueries } from '../test/site/queries.js'

const [site, file] = process.argv.slice(2)
if (!site || !file) {
  console.error('usage: node scripts/search-quality.js OUT/html QUERIES.tsv')
  process.exit(2)
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
const page = await browser.newPage()
const loaded = new Set()
page.on('request', (request) => loaded.add(request.url()))

/** Searches from a page that has just been opened. Returns the first three results and the gzipped bytes of the search. */
async function searchFrom(path, query) {
  await page.goto(pathToFileURL(join(site, path)).href)
  loaded.clear()
  await page.keyboard.press('/')
  await page.getByRole('combobox').fill(query)
  await page.locator('[role=listbox][aria-busy=false]').waitFor({ state: 'attached' })
  const hrefs = await page.getByRole('option').evaluateAll((links) => links.slice(0, 3).map(({ href }) => href))
  const files = [...loaded].filter((url) => url.startsWith('file:')).map((url) => readFileSync(fileURLToPath(url)))
  return { hrefs, bytes: files.reduce((sum, contents) => sum + gzipSync(contents).length, 0) }
}

const queries = readQueries(file)
for (const scope of ['its manual', 'all manuals']) {
  const sizes = []
  let right = 0
  for (const { manual, query, isRight } of queries) {
    const { hrefs, bytes } = await searchFrom(scope === 'its manual' ? `${manual}/index.html` : 'index.html', query)
    sizes.push(Math.round(bytes / 1000))
    if (hrefs.some(isRight)) right++
    else console.log(`  missed in ${scope}: ${manual}: ${query}`)
  }
  sizes.sort((one, other) => one - other)
  const load = `median ${sizes[sizes.length >> 1]} KB, at most ${sizes.at(-1)} KB gzipped`
  console.log(`${scope}: ${right} of ${queries.length} have a right page in the first three; ${load}`)
}
await browser.close()
