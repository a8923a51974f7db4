// Lists what users can depend on in a checkout of texi that has been built.
// `node test/released/observe.js CHECKOUT` prints that, which is how surface.json was made from the release.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const COMMANDS = ['build', 'watch', 'serve', 'init', 'check', 'diff', 'lsp', 'makeinfo']

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[0])

function texi(root, args, cwd) {
  const env = { ...process.env, NO_COLOR: '1' }
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, 'dist/cli.js'), ...args], { cwd, env })
  if (status !== 0) throw new Error(`texi ${args.join(' ')} failed: ${stderr}`)
  return String(stdout)
}

/** Builds the released project in `folder`. */
export function buildProject(root, folder) {
  cpSync(fileURLToPath(new URL('project', import.meta.url)), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}')
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules/texi'), 'junction')
  texi(root, ['build', '--strict'], folder)
}

/** The keys of a JSON schema, and the values that it names. */
function schemaKeys(schema, path = '') {
  const { properties = {}, additionalProperties, items, propertyNames, anyOf = [] } = schema
  const others = [additionalProperties, items].filter((inner) => typeof inner === 'object')
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [path + key, ...schemaKeys(inner, `${path}${key}.`)]),
    ...others.flatMap((inner) => schemaKeys(inner, `${path}*.`)),
    ...anyOf.flatMap((inner) => schemaKeys(inner, path)),
    ...(path.startsWith('manuals.') ? [] : (schema.enum ?? propertyNames?.enum ?? []).map((value) => path + value)),
  ]
}

function flagsOf(root, command) {
  const flags = matches(texi(root, [command, '--help']), /(?<=[ ,])--?[a-zA-Z][\w-]*(?=[\s,=;.])/g)
  return flags.map((flag) => `${command} ${flag}`)
}

/** `folder` is where `buildProject` has run. */
export async function observe(root, folder) {
  const read = (...parts) => readFileSync(join(...parts), 'utf8')
  const exportsOf = async (file) => Object.keys(await import(pathToFileURL(join(root, 'dist/library', file))))
  const out = join(folder, 'public')
  const files = readdirSync(out, { recursive: true }).map((file) => file.replaceAll('\\', '/'))
  const pages = files.filter((file) => file.endsWith('.html')).map((file) => read(out, file))
  const inPages = (pattern) => pages.flatMap((page) => matches(page, pattern)).flatMap((words) => words.split(' '))
  const { bin, exports } = JSON.parse(read(root, 'package.json'))
  const backend = JSON.parse(read(out, 'outline/pot.json'))
  const lists = {
    'entry points': [...Object.keys(bin), ...Object.keys(exports)],
    exports: await exportsOf('index.js'),
    'exports for browsers': await exportsOf('browser.js'),
    flags: COMMANDS.flatMap((command) => flagsOf(root, command)),
    'configuration keys': schemaKeys(JSON.parse(read(root, 'texi.schema.json'))),
    // The ledger and the data of the site's own script are private.
    'output paths': files.filter((file) => !/^\.texi|_texi\/(?!style\.css|client\.js)/.test(file)),
    'fields that a backend sees': backend.fields,
    'classes that a backend sees': backend.classes,
    'fields that a theme sees': inPages(/<meta name="fields" content="([^"]*)"/g),
    'classes that a theme sees': inPages(/ class="([^"]*)"/g),
    'CSS properties': matches(read(out, 'html/_texi/style.css'), /[\s{;](--[\w-]+):/g),
  }
  return Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, [...new Set(list)].sort()]))
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = resolve(process.argv[2])
  const folder = mkdtempSync(join(tmpdir(), 'texi-'))
  buildProject(root, folder)
  console.log(JSON.stringify(await observe(root, folder), undefined, 2))
  rmSync(folder, { recursive: true })
}
