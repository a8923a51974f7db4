import type { Document } from '../../document/document.ts'
import { type Inlines, NOTHING, type Reference } from '../../syntax/tree.ts'
import { floatLabel } from '../questions.ts'
import { drawInFace, drawInlines } from './inlines.ts'
import { asCode, type Layout } from './layout.ts'

/** The parts of a cross-reference that are shown. */
export interface ReferenceParts {
  readonly label: Inlines
  /** From the reference's own argument. One in parentheses is part of `node`. */
  readonly manual: Inlines | undefined
  readonly node: Inlines
}

/** A target's name as it was declared, and the label that it has by itself. */
function declaredAs(document: Document, key: string): { node: Inlines; label: Inlines } | undefined {
  const target = document.targets.get(key)
  const label = target?.element.type === 'float' ? floatLabel(document, target.element) : NOTHING
  return target && { node: target.name.children, label }
}

/** Draws a reference so that an Info reader can follow it. */
export function keepFollowable({ writer, frame, dialect }: Layout, draw: () => void): void {
  const { noBreak } = writer
  // Broken in a table's cell, it would run on into the next column.
  writer.noBreak ||= frame.inCell && dialect.isInfo
  // Readers take a line end for a space, which a name in wide characters does not have.
  writer.keepsWideTogether = dialect.isInfo
  draw()
  writer.keepsWideTogether = false
  writer.noBreak = noBreak
}

/** `@link` shows only its label, or else its node's name. */
export function drawLink(layout: Layout, { label, written }: Reference): void {
  if (label.length > 0) drawInlines(layout, label)
  else drawInFace(layout, asCode(layout.face), written)
}

export function referenceParts(
  { context, inReference }: Layout,
  { target, written, label, title, manual, printedManual }: Reference,
): ReferenceParts {
  const external = manual.length > 0 || printedManual.length > 0
  const declared = external || target.manual || inReference ? undefined : context.ask(declaredAs, target.key)
  return {
    label: label.length > 0 ? label : declared?.label.length ? declared.label : title,
    manual: external ? manual : undefined,
    node: declared?.node ?? written,
  }
}
