import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { info, load, messages, text } from '../convert.js'

const lenient = { lenient: true }
const CLEAN = '@node Top\n@top Café\n\n@example\ntea\n@end example\n@verbatim\npot\n@end verbatim\nLast.\n'

describe.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16LE', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['UTF-16BE', iconv.encode(CLEAN, 'utf-16be', { addBOM: true })],
  ['UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16le')],
  ['no final newline', CLEAN.trimEnd()],
  ['white space after @end', CLEAN.replace(/@end.*/g, '$& \t')],
])('%s makes no difference', (_, saved) => {
  test('in the top file', () => {
    expect(info(saved, lenient)).toBe(info(CLEAN, lenient))
    expect(messages(saved, lenient)).toEqual([])
  })

  test('in an included file', () => {
    expect(info('@include é a.texi\n', { ...lenient, files: { 'é a.texi': saved } })).toBe(info(CLEAN, lenient))
  })
})

describe.each([
  ['ISO-8859-1', 'crème'],
  ['ISO-8859-2', 'żółć'],
  ['ISO-8859-15', '5 €'],
  ['KOI8-R', 'чай'],
  ['Shift_JIS', 'お茶の表'],
  ['EUC-JP', 'お茶'],
  ['ISO-2022-JP', 'お湯', Buffer.from('\x1b$B$*Er\x1b(B')],
])('%s', (name, words, bytes = iconv.encode(words, name)) => {
  const declaration = `@documentencoding ${name}\n`
  const after = (line) => Buffer.concat([Buffer.from(line), bytes])

  test.each([
    ['in the same file', after(declaration), {}],
    ['in the including file', `${declaration}@include a.texi\n`, { 'a.texi': bytes }],
    ['only in an included file', after('@include a.texi\n'), { 'a.texi': declaration }],
  ])('declared %s', (_, source, files) => {
    expect(text(source, { ...lenient, files })).toBe(`${words}\n`)
    expect(messages(source, { ...lenient, files })).toEqual([])
  })
})

test('undeclared bytes are read as Windows-1252, with one warning', () => {
  const source = iconv.encode('Tea.\n“Crème”\nbrûlée\n', 'windows-1252')
  expect(text(source, lenient)).toBe('Tea.  “Crème” brûlée\n')
  expect(load(source, lenient).diagnostics).toMatchObject([
    { code: 'invalid-bytes', range: { line: 2 }, hint: expect.stringContaining('@documentencoding') },
  ])
})

test('bytes that do not fit the declaration get a warning', () => {
  expect(messages('@documentencoding ISO-8859-1\nCrème\n', lenient)).toEqual(['2: invalid-bytes'])
  expect(messages(Buffer.from('@documentencoding EUC-JP\n\xff\xff\n', 'latin1'), lenient)).toEqual(['2: invalid-bytes'])
})

test('a stray byte does not garble the UTF-8 around it', () => {
  const source = Buffer.concat([Buffer.from('Café, '), Buffer.from([0xfc]), Buffer.from('ber.\n')])
  expect(text(source)).toBe('Café, über.\n')
  expect(messages(source)).toEqual(['1: invalid-bytes'])
})

test('an included file in UTF-8 is not told to change the encoding of the whole manual', () => {
  const source = '@documentencoding ISO-8859-1\n@include part.texi\n'
  const { diagnostics } = load(source, { lenient: true, files: { 'part.texi': 'Crème\n' } })
  expect(diagnostics).toMatchObject([{ code: 'invalid-bytes', hint: expect.stringContaining("manual's encoding") }])
})
