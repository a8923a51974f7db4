import { describe, expect, test } from 'vitest'
import { makeinfoIn } from './makeinfo.js'

const SOURCE = `@setfilename k.info
@settitle Kettle
@titlepage
@title The Kettle Book
@author Anonymous
@end titlepage
@contents
@node Top
@top Kettle
@node Boil
@chapter Boiling
Heat.@footnote{Gently.} @xref{Lid}.
@node Lid
@section The lid
`

function convert(...args) {
  const self = makeinfoIn({ 'in/a.texi': SOURCE })
  expect(self.run([...args, 'in/a.texi'])).toMatchObject({ status: 0, stderr: '' })
  const written = self.list('.').filter((file) => file !== 'in/a.texi')
  return { ...self, written: written.join(' ') }
}

test.each([
  ['-cPREFIX=p', 'p.info'],
  ['-cSUBDIR=s', 's/k.info'],
  ['--docbook -cEXTENSION=dbk', 'k.dbk'],
  ['--html --no-split -cPREFIX=p -cSUBDIR=s -cEXTENSION=htm', 's/p.htm'],
  ['--html -cPREFIX=p', 'p_html/Boil.html p_html/Lid.html p_html/index.html'],
  ['--html -cSUBDIR=s', 's/Boil.html s/Lid.html s/index.html'],
  ['--html -cSUBDIR=s -o h', 'h/Boil.html h/Lid.html h/index.html'],
  ['--html -cEXTENSION=htm -o h', 'h/Boil.htm h/Boil.html h/Lid.htm h/Lid.html h/index.html'],
  ['--html -cTOP_FILE=top.htm -o h', 'h/Boil.html h/Lid.html h/index.html h/top.htm'],
  ['-cTEXI2HTML=1', 'k.html'],
  ['-cTEXI2HTML=1 --info', 'k.info'],
  [
    '-cTEXI2HTML=1 --split=chapter',
    'k_html/Boil.html k_html/Lid.html k_html/index.html k_html/k_abt.html k_html/k_fot.html k_html/k_toc.html',
  ],
])('%s writes %s', (flags, files) => {
  expect(convert(...flags.split(' ')).written).toBe(files)
})

test('links lead to the chosen names, and the usual names forward', () => {
  const { read } = convert('--html', '-cEXTENSION=htm', '-cTOP_FILE=top.htm', '-o', 'h')
  expect(read('h/Boil.htm')).toMatch(/href="top.htm" rel="up".*href="Lid.htm"/s)
  expect(read('h/Lid.html')).toContain('url=Lid.htm"')
  expect(read('h/index.html')).toContain('url=top.htm"')
})

describe('the look of texi2html', () => {
  const TITLE_PAGE = /<h1 class="title">The Kettle Book.*<strong class="author">Anonymous.*<h1 class="top"/s

  test.each([
    ['-cSHOW_TITLE=1', 'index', TITLE_PAGE],
    ['-cSHOW_TITLE=1 -cUSE_TITLEPAGE_FOR_TITLE=0', 'index', /<h1 class="settitle">Kettle/],
    ['-cSECTION_NAME_IN_TITLE=1', 'Lid', /<title>1.1 The lid \(Kettle\)/],
    ['-cDOCTYPE=<!DOCTYPE>', 'Lid', /^<!DOCTYPE>\n<html/],
    ['-cTEXI2HTML=1 --split=chapter', 'index', TITLE_PAGE],
    ['-cTEXI2HTML=1 --split=chapter', 'index', /destination"><a href="Boil.html#Boil">1 Boiling<\/a><\/td>/],
    ['-cTEXI2HTML=1 --split=chapter', 'Boil', /<h1 class="chapter".*href="h_fot.html#FOOT1".*<h2 class="section"/s],
  ])('%s, in %s.html', (flags, page, pattern) => {
    expect(convert('--html', '-o', 'h', ...flags.split(' ')).read(`h/${page}.html`)).toMatch(pattern)
  })
})

test.each([
  ['-cASCII_DASHES_AND_QUOTES=0', 'a–b “c” • ‘d’ €'],
  ['-cASCII_GLYPH=1', 'a-b "c" * ‘d’ €'],
  ['-cASCII_PUNCTUATION=1', `a-b "c" * 'd' €`],
])('%s spells %s', (flag, spelt) => {
  expect(makeinfoIn({}).run(['--plaintext', flag], "a--b ``c'' @bullet{} @samp{d} @euro{}").stdout).toBe(`${spelt}\n`)
})
