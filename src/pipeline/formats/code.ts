import type { Element } from 'hast'
import type { MeaningOf } from '../../backends/html/meaning.ts'
import { guessLanguage } from '../../site/code/highlight.ts'
import type { BackendOptions } from './formats.ts'

/** Finds the language of an example as the site does. `pre` is the part of it that holds the code. */
export const exampleLanguages =
  ({ codeLanguage }: Pick<BackendOptions, 'codeLanguage'>) =>
  ({ name, labels }: MeaningOf<'display'>, pre: Element): string | undefined =>
    name === 'lisp' ? name : (labels[0] ?? codeLanguage ?? guessLanguage([pre]))
