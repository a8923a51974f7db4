import { type Definition, type DefinitionLine, type Inline, type Inlines, plainText } from '../toolkit.ts'
import { writeBlocks, writeBody } from './blocks.ts'
import { ON_LINE, setSortFlags, writeInlines } from './inlines.ts'
import type { Flow, Writer } from './writer.ts'

function writeGroup(out: Writer, elements: Inlines): void {
  out.write('{')
  writeInlines(out, elements, ON_LINE)
  out.write('}')
}

/** Braces make one word of several, or of none. */
function writeWord(out: Writer, word: Inlines): void {
  out.write(' ')
  if (/^[^\s()[\],]+$/.test(plainText(word))) writeInlines(out, word, ON_LINE)
  else writeGroup(out, word)
}

function writeParameters(out: Writer, { parameters, groups = [] }: DefinitionLine): void {
  if (groups.length === 0) return writeInlines(out, parameters, ON_LINE)
  // A group's offsets count each character of text, and each other element.
  const units = parameters.flatMap((element): Inline[] =>
    element.type === 'text' ? element.value.split('').map((value) => ({ ...element, value })) : [element],
  )
  let done = 0
  for (const { from, to, isEscape } of groups) {
    writeInlines(out, units.slice(done, from), ON_LINE)
    if (isEscape) out.write(`@${plainText(units.slice(from, to))}`)
    else writeGroup(out, units.slice(from, to))
    done = to
  }
  writeInlines(out, units.slice(done), ON_LINE)
}

function writeDefinitionLine(out: Writer, line: DefinitionLine): void {
  const { name, form, category, owner, dataType, defined, parameters, tight, entry } = line
  setSortFlags(out, entry)
  if (/^[([]/.test(plainText(parameters))) out.setFlag('txidefnamenospace', tight)
  out.begin(name)
  if (typeof category !== 'string') writeWord(out, category)
  if (/(cv|op)$/.test(form)) writeWord(out, owner)
  if (form.startsWith('deftype')) writeWord(out, dataType)
  if (defined.length > 0) writeWord(out, defined)
  if (parameters.length > 0) out.write(' ')
  writeParameters(out, line)
  out.endLine()
}

export function writeDefinition(out: Writer, { name, children }: Definition, flow: Flow): void {
  if (name === 'defblock') out.command(name)
  for (const child of children) {
    if (child.type === 'definitionLine') writeDefinitionLine(out, child)
    else writeBlocks(out, [child], flow)
  }
  writeBody(out, name, [], flow)
}
