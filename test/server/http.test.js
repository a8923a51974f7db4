import { request } from 'node:http'
import { expect, test } from 'vitest'
import { chapter, eventually, manual, project, snapshot } from '../project.js'

const SOURCE = manual('pot', `${chapter('Lid', 'Lift @emph{it}. @image{pic,,,A lid}')}${chapter('Spout', 'Pour.')}`)

async function serving(args = ['--port', '0']) {
  const self = project({ 'a.texi': SOURCE, 'pic.png': 'PNG', 'secret.txt': 'Secret.' })
  const running = await self.start(['serve', ...args], /Serving at/)
  const { port } = new URL(/http\S+/.exec(running.stdout)[0])
  // Unlike fetch, this sends the path and the Host header as they are given.
  const get = (path, headers) =>
    new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, headers }, async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(await response.toArray()).toString('latin1'),
        })
      })
        .on('error', reject)
        .end()
    })
  return { ...self, running, port, get }
}

test('serves what texi build writes, and writes nothing', async () => {
  const { get, texi, path, has } = await serving()
  expect(has('build')).toBe(false)
  texi(['build', '-f', 'html,info,text'])
  for (const [file, contents] of Object.entries(snapshot(path('build/html')))) {
    const { status, body } = await get(`/${file}`)
    expect({ file, status, body: body.replace(/<script defer src="\/__texi.*?<\/script>/, '') }).toEqual({
      file,
      status: 200,
      body: contents,
    })
  }
  expect((await get('/pot/')).headers['content-type']).toBe('text/html; charset=utf-8')
  expect((await get('/pot/pic.png')).headers['content-type']).toBe('image/png')
  expect((await get('/pot')).headers.location).toBe('/pot/')
})

test('keeps the last good page while there is an error', async () => {
  const { get, write, running } = await serving()
  await get('/pot/Spout.html')
  write('a.texi', SOURCE.replace('Pour.', '@cdoe{Spill}.'))
  await eventually(() => expect(running.stdout).toContain('a.texi: 1 error'))
  expect((await get('/pot/Spout.html')).body).toContain('Pour.')
  write('a.texi', SOURCE.replace('Pour.', 'Spill.'))
  await eventually(async () => expect((await get('/pot/Spout.html')).body).toContain('Spill.'))
})

test('shows a node as Info and as text', async () => {
  const { get } = await serving()
  const node = async (format) => (await get(`/__texi/node?page=/pot/Spout.html&format=${format}`)).body
  expect(await node('info')).toBe(
    '\x1f\nFile: pot.info,  Node: Spout,  Prev: Lid,  Up: Top\n\n2 Spout\n*******\n\nPour.\n\n',
  )
  expect(await node('text')).toBe('2 Spout\n*******\n\nPour.\n\n')
})

test.each([
  '/../secret.txt',
  '/pot/../../secret.txt',
  '/%2e%2e/secret.txt',
  '/pot/..%2f..%2fsecret.txt',
  '/secret.txt',
  '/%zz',
  '/pot/%00',
])('%s is not found', async (path) => {
  expect((await (await serving()).get(path)).status).toBe(404)
})

test('refuses a foreign Host header', async () => {
  const { get, port } = await serving()
  expect((await get('/', { host: `example.org:${port}` })).status).toBe(403)
  expect((await get('/', { host: `localhost:${port}` })).status).toBe(200)
})

test('moves on from a busy default port, but not from one that was asked for', async () => {
  const first = await serving([])
  const second = await serving([])
  expect(Number(second.port)).toBeGreaterThan(Number(first.port))
  expect(first.texi(['serve', '--port', first.port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is in use'),
  })
})

test('serves a new file that a glob of site.pages matches', async () => {
  const { get, write } = await serving()
  write('guides/old.md', '# Old\n')
  write('texi.config.json', '{ "site": { "pages": ["guides/**/*.md"] } }')
  await eventually(async () => expect((await get('/guides/old.html')).status).toBe(200))
  write('guides/index.md', '# New\n')
  await eventually(async () => expect((await get('/guides/index.html')).status).toBe(200))
  expect((await get('/guides')).headers.location).toBe('/guides/')
  write('guides/more/deep.md', '# Deep\n')
  await eventually(async () => expect((await get('/guides/more/deep.html')).status).toBe(200))
})
