// The text files that are not Texinfo, as other editors and systems save them.
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { manual, project, snapshot } from '../project.js'

const FILES = {
  'texi.config.json': '{\n"site": {"title": "Café “Pot”", "pages": ["page.md"], "css": ["own.css"]}\n}\n',
  'page.md': '--- \ntitle: Crème\n---  \nDéjà vu.\n\n    @documentencoding KOI8-R\n',
  'own.css': 'h1::after {\n  content: "é";\n}\n',
  'htmlxref.cnf': '# Where they are\ncup node https://example.org/thé/\n',
  'doc/htmlxref.cnf': '# Where they are\nmug node https://example.org/café/\n',
}
const MANUAL = { 'doc/m.texi': manual('m', '@xref{Top,,,cup}. @xref{Top,,,mug}.') }

function builtWith(save) {
  const saved = Object.entries(FILES).map(([file, text]) => [file, save(text)])
  const { texi, path } = project({ ...MANUAL, ...Object.fromEntries(saved) })
  const { status, stderr } = texi(['build', '-f', 'html', '--reporter', 'gnu'])
  return {
    status,
    warned: stderr.match(/^[^:]+(?=:.*\[invalid-bytes\])/gm)?.sort(),
    site: snapshot(path('build/html')),
  }
}

test('UTF-8 is read as it is', () => {
  const { site } = builtWith((text) => text)
  const textOf = (file) => Buffer.from(site[file], 'latin1').toString()
  expect(textOf('page.html')).toMatch(/Café “Pot”.*Crème.*Déjà vu/s)
  expect(textOf('m/index.html')).toMatch(/example.org\/thé\/.*example.org\/café\//s)
})

test.each([
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['CR LF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
  ['UTF-16 without a mark', (text) => iconv.encode(text, 'utf-16be')],
])('%s gives the same site', (_, save) => {
  expect(builtWith(save)).toEqual(builtWith((text) => text))
})

test('Windows-1252 gives the same site, and a warning for each file', () => {
  expect(builtWith((text) => iconv.encode(text, 'windows-1252'))).toEqual({
    ...builtWith((text) => text),
    warned: Object.keys(FILES).sort(),
  })
})

test.each([
  ['windows-1252', 0, 'Node misreads its letters'],
  ['utf-16', 2, 'is in UTF-16, which Node cannot run'],
])('a texi.config.js in %s is pointed out', (encoding, status, message) => {
  const config = iconv.encode("export default { site: { title: 'Café' } }\n", encoding)
  expect(project({ ...MANUAL, 'texi.config.js': config }).texi(['build'])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  })
})

test('JSON that a wrong encoding has spoilt names that cause', () => {
  // In Shift JIS, the second byte of this character is a backslash.
  const config = iconv.encode('{"site": {"title": "表"}}', 'shift_jis')
  expect(project({ ...MANUAL, 'texi.config.json': config }).texi(['build'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('this file is not valid UTF-8'),
  })
})
