// Installs the package in each way that a user might, outside the checkout, and tries the command and the library.
// The installs from git take the last commit, not the working tree.
import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { promisify } from 'node:util'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const NPM = process.env.npm_execpath
if (!NPM) throw new Error('run this as: npm run try-package')

const scratch = mkdtempSync(join(tmpdir(), 'texi-package-'))

// `npm run` puts the checkout's tools on the PATH and its settings in the environment. A user has neither.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(name)),
)
env.PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.endsWith('/node_modules/.bin'))
  .join(':')

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, timeout: 600_000 })).stdout
const npm = (cwd, ...args) => run(cwd, process.execPath, NPM, ...args, '--prefer-offline', '--no-audit', '--no-fund')

// Math, coloured code and this encoding each need something that is loaded only on demand.
const MANUAL = `\\input texinfo
@documentencoding ISO-8859-2
@node Top
@top Kettle
It boils at @math{10^2} degrees.
@example c
return 0;
@end example
@bye
`

const PROGRAM = `import { build, type Config, parse } from 'texi'

const config: Config = { out: 'from-library' }
const { diagnostics } = parse('@node Top\\n@top Tea\\n@emhp{Hot}\\n')
// @ts-expect-error: were the types missing, this would be let through.
const wrong: number = diagnostics
await build({ out: config.out, formats: ['html', 'markdown', 'epub'] })
console.log(diagnostics.map(({ code }) => code).join())
`

async function served(folder, texi, path) {
  const server = spawn(texi, ['serve', '--port', '0'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] })
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) })
    const address = /http\S+/.exec(line)[0]
    const page = await (await fetch(address + path)).text()
    for (const [, script] of page.matchAll(/<script[^>]* src="([^"]+)"/g))
      assert.equal((await fetch(new URL(script, address + path))).status, 200, script)
    return page
  } finally {
    server.kill()
  }
}

/** `folder` has the package in its node_modules, and `bin` has the commands. */
async function tryCommands(folder, bin) {
  const site = join(folder, 'site')
  mkdirSync(site)
  writeFileSync(join(site, 'kettle.texi'), MANUAL)
  await run(site, join(bin, 'texi'), 'build', '--strict')
  assert.match(readFileSync(join(site, 'build/html/kettle/index.html'), 'utf8'), /<math/)
  assert.match(await served(site, join(bin, 'texi'), 'kettle/index.html'), /It boils/)
  assert.match(await run(site, join(bin, 'texi-makeinfo'), '-o', '-', 'kettle.texi'), /Node: Top/)
}

async function tryLibrary(folder, checksTypes) {
  const site = join(folder, 'site')
  writeFileSync(join(site, 'program.mts'), PROGRAM)
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  const flags = ['--module', 'nodenext', '--target', 'es2023', checksTypes ? '--strict' : '--noCheck']
  await run(site, process.execPath, tsc, ...flags, 'program.mts')
  assert.equal(await run(site, process.execPath, 'program.mjs'), 'unknown-command\n')
  assert.ok(existsSync(join(site, 'from-library/epub/kettle.epub')))
}

/** The other package managers, and a Node that is too old. */
const TOOLS = ['yarn@1.22', 'pnpm@12', 'bun@1', 'node@20.5']
const toolFolder = join(scratch, 'tools')
const tool = (name) => join(toolFolder, 'node_modules/.bin', name)

/** The commands of docs/install.md. */
const MANAGERS = {
  npm: (folder, source) => npm(folder, 'install', source),
  yarn: (folder, source) => run(folder, tool('yarn'), 'add', '--cache-folder', join(folder, '.cache'), source),
  pnpm: (folder, source, isGit) =>
    run(folder, tool('pnpm'), 'add', ...(isGit ? [`--allow-build=texi@${source}`] : []), source),
  bun: (folder, source, isGit) => run(folder, tool('bun'), 'add', ...(isGit ? ['--trust'] : []), source),
}

async function install(manager, source) {
  const folder = mkdtempSync(join(scratch, 'try-'))
  if (manager === 'npm -g') {
    await npm(folder, 'install', '--global', '--prefix', folder, source)
    await tryCommands(join(folder, 'lib'), join(folder, 'bin'))
    await tryLibrary(join(folder, 'lib'), false)
  } else {
    writeFileSync(join(folder, 'package.json'), '{}')
    await MANAGERS[manager](folder, source, source.startsWith('git+'))
    await tryCommands(folder, join(folder, 'node_modules/.bin'))
    await tryLibrary(folder, true)
  }
  console.log(`✓ ${manager}: ${source}`)
}

/** The script of action.yml, in a fresh clone and a project without a package.json. */
async function tryAction() {
  const folder = mkdtempSync(join(scratch, 'action-'))
  const [clone, work] = [join(folder, 'texi'), join(folder, 'work')]
  await run(folder, 'git', 'clone', '--quiet', ROOT, clone)
  mkdirSync(work)
  writeFileSync(join(work, 'kettle.texi'), MANUAL)
  const variables = [`GITHUB_ACTION_PATH=${clone}`, `GITHUB_PATH=${folder}/path`, `RUNNER_TEMP=${folder}`]
  await run(work, 'env', ...variables, 'TEXI_ARGUMENTS=build --strict', 'bash', join(clone, 'scripts/action.sh'))
  assert.ok(existsSync(join(work, 'build/html/kettle/index.html')))
  console.log('✓ the GitHub action')
}

async function refuseOldNode() {
  const { code, stderr } = await run(ROOT, tool('node'), 'dist/cli.js', '--version').catch((error) => error)
  assert.equal(code, 2)
  assert.match(stderr, /^texi needs Node .*, but this is v20\.5\.\d+\n$/)
  console.log('✓ an old Node is refused')
}

async function lint(tarball) {
  // Its status is 0 even if it has suggestions.
  assert.match(await run(ROOT, join(ROOT, 'node_modules/.bin/publint'), '--strict', tarball), /All good/)
  console.log('✓ publint')
}

try {
  const commit = (await run(ROOT, 'git', 'rev-parse', 'HEAD')).trim()
  const repository = `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}#${commit}`
  const tarball = join(scratch, (await npm(ROOT, 'pack', '--silent', '--pack-destination', scratch)).trim())
  await npm(scratch, 'install', '--prefix', toolFolder, ...TOOLS)
  const managers = ['npm -g', ...Object.keys(MANAGERS)]
  const installs = [tarball, repository].flatMap((source) => managers.map((manager) => install(manager, source)))
  for (const { status, reason } of await Promise.allSettled([
    lint(tarball),
    refuseOldNode(),
    tryAction(),
    ...installs,
  ])) {
    if (status === 'fulfilled') continue
    console.error(reason)
    process.exitCode = 1
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
