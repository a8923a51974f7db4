import type { Diagnostic } from './diagnostic.ts'

type Paint = (text: string) => string
export type Palette = Record<'red' | 'yellow' | 'cyan' | 'bold' | 'dim', Paint>

const EXCERPT_WIDTH = 120

/** A manual's text must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\s/g, ' ').replace(/[\x00-\x1f\x7f-\x9f]/g, '\ufffd')
}

/** `FILE:LINE: message`, as makeinfo prints it. */
export function formatGnu({ file, range, severity, message, macros }: Diagnostic): string {
  const place = range ? `${file}:${range.line}` : file
  const origin = macros?.length ? ` (in the expansion of @${macros[0]})` : ''
  return printable(`${place}: ${severity === 'error' ? '' : `${severity}: `}${message}${origin}`)
}

function excerpt(range: NonNullable<Diagnostic['range']>, paint: Paint, { dim }: Palette): string[] {
  const from = range.column > EXCERPT_WIDTH ? range.column - EXCERPT_WIDTH / 2 : 0
  const text = printable(range.lineText.slice(from, from + EXCERPT_WIDTH))
  const indent = range.column - 1 - from
  const marker = '^'.repeat(Math.max(1, Math.min(range.length, text.length - indent)))
  const gutter = ' '.repeat(String(range.line).length)
  return [`${dim(` ${range.line} |`)} ${text}`, `${dim(` ${gutter} |`)} ${' '.repeat(indent)}${paint(marker)}`]
}

/** The message with its source line, its hint and the way that led there. */
export function formatPretty(diagnostic: Diagnostic, palette: Palette): string {
  const { file, range, severity, code, message, hint, macros = [], includedFrom = [] } = diagnostic
  const { bold, dim, cyan } = palette
  const paint = severity === 'error' ? palette.red : palette.yellow
  const place = printable(range ? `${file}:${range.line}:${range.column}` : file)
  return [
    `${bold(place)}: ${paint(bold(severity))}: ${printable(message)} ${dim(`[${code}]`)}`,
    ...(range ? excerpt(range, paint, palette) : []),
    ...macros.map((name) => dim(`  in the expansion of @${name}`)),
    ...includedFrom.map((from) => dim(`  included from ${printable(from.file)}:${from.line}`)),
    ...(hint ? [`  ${cyan('hint')}: ${printable(hint)}`] : []),
  ].join('\n')
}
