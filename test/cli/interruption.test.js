import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { CLI, chapter, manual, project, snapshot } from '../project.js'

const large = (word) =>
  manual('pot', Array.from({ length: 1500 }, (_, n) => chapter(`N${n}`, `${word} ${n}.`)).join(''))
const BUILD = ['build', '--theme', 'classic', '-f', 'html']

/** Kills a build from Old to New once it has replaced a page. Says whether it was still replacing the others. */
async function killInMidBuild({ texi, write, read, path, folder }) {
  write('a.texi', large('Old'))
  texi(BUILD)
  write('a.texi', large('New'))
  const child = spawn(process.execPath, [CLI, ...BUILD], { cwd: folder, stdio: 'ignore' })
  const closed = once(child, 'close')
  await vi.waitFor(() => expect(read('build/html/pot/N0.html')).toContain('New 0.'), { timeout: 20_000, interval: 1 })
  child.kill('SIGKILL')
  const [, signal] = await closed
  return signal === 'SIGKILL' && Object.values(snapshot(path('build/html'))).some((page) => /Old \d+\./.test(page))
}

test('after a kill in mid-build every page is whole, and the next build is right', async () => {
  const self = project()
  const { texi, write, path } = self
  // On a busy machine the build can finish before the kill arrives, and that would prove nothing.
  let wasInMidBuild = false
  for (let attempt = 0; attempt < 5 && !wasInMidBuild; attempt++) wasInMidBuild = await killInMidBuild(self)
  expect(wasInMidBuild).toBe(true)
  const pages = Object.entries(snapshot(path('build'))).filter(([file]) => file.endsWith('.html'))
  expect(pages.filter(([, page]) => !page.endsWith('</html>\n'))).toEqual([])

  // Back to the sources of the first build, whose cache entry must not be believed.
  write('a.texi', large('Old'))
  texi(BUILD)
  texi([...BUILD, '-o', 'fresh'])
  expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
  expect(readdirSync(path('build/html/pot')).filter((file) => file.startsWith('.'))).toEqual([])
})

test.each([[BUILD], [['makeinfo', '--plaintext', 'a.texi']]])('%j takes a closed pipe quietly', async (args) => {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: project({ 'a.texi': large('Old') }).folder })
  const closed = once(child, 'close')
  child.stdout.destroy()
  expect((await child.stderr.toArray()).join('')).toBe('')
  expect((await closed)[0]).toBe(0)
})
