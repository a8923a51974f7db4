import type { Document } from '../../document/document.ts'
import { type Inlines, NOTHING, type Reference } from '../../syntax/tree.ts'
import { floatLabel } from '../questions.ts'
import { drawCode, drawInlines } from './inlines.ts'
import { type Layout, NAME } from './layout.ts'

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

/** `@link` shows only its label, or else its node's name. */
export function drawLink(layout: Layout, { label, node }: ReferenceParts): void {
  if (label.length > 0) drawInlines(layout, label)
  else drawCode(layout, node, { ...NAME, upperCase: layout.face.upperCase })
}

export function referenceParts(
  { context, inReference }: Layout,
  { target, written, label, title, manual, printedManual }: Reference,
): ReferenceParts {
  const external = manual.length > 0 || printedManual.length > 0
  const declared = external || target.manual || inReference ? undefined : context.ask(declaredAs, target.key)
  return {
    label: label.length > 0 ? label : title.length > 0 ? title : (declared?.label ?? NOTHING),
    manual: external ? manual : undefined,
    node: declared?.node ?? written,
  }
}
