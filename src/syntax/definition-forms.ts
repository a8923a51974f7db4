import type { DefinitionName } from './commands.ts'
import type { DefinitionForm } from './tree.ts'

/** The index of each general command, and the word that joins a member to its class. */
const FORMS: Record<DefinitionForm, { index?: string; relation?: 'on' | 'of' }> = {
  deffn: { index: 'fn' },
  deftypefn: { index: 'fn' },
  defvr: { index: 'vr' },
  deftypevr: { index: 'vr' },
  deftp: { index: 'tp' },
  defcv: { index: 'vr', relation: 'of' },
  deftypecv: { index: 'vr', relation: 'of' },
  defop: { index: 'fn', relation: 'on' },
  deftypeop: { index: 'fn', relation: 'on' },
  defline: {},
  deftypeline: {},
}

/** The commands that are short for a general one with a fixed category. */
const SHORTHANDS: Record<Exclude<DefinitionName, DefinitionForm>, readonly [DefinitionForm, string]> = {
  defun: ['deffn', 'Function'],
  defmac: ['deffn', 'Macro'],
  defspec: ['deffn', 'Special Form'],
  defvar: ['defvr', 'Variable'],
  defopt: ['defvr', 'User Option'],
  defivar: ['defcv', 'Instance Variable'],
  defmethod: ['defop', 'Method'],
  deftypefun: ['deftypefn', 'Function'],
  deftypevar: ['deftypevr', 'Variable'],
  deftypeivar: ['deftypecv', 'Instance Variable'],
  deftypemethod: ['deftypeop', 'Method'],
}

const isForm = (name: string): name is DefinitionForm => Object.hasOwn(FORMS, name)
const isShorthand = (name: string): name is keyof typeof SHORTHANDS => Object.hasOwn(SHORTHANDS, name)

export const relationOf = (form: DefinitionForm): 'on' | 'of' | undefined => FORMS[form].relation
export const isTyped = (form: DefinitionForm): boolean => form.startsWith('deftype')

export const indexOf = (form: DefinitionForm): string | undefined => FORMS[form].index

/** The general command that a definition command stands for, and the category that it implies. */
export function expandDefinition(name: string): readonly [DefinitionForm, string?] {
  const base = name.replace(/x$/, '')
  return isShorthand(base) ? SHORTHANDS[base] : [isForm(base) ? base : 'deffn']
}
