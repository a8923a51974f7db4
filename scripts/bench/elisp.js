// Measurements of commands on the Emacs Lisp manual, each as a function that takes it.
import { LISPREF, measure, OUT, TEXI } from './measure.js'

export const convert =
  (...command) =>
  () =>
    measure([...command, '-I', '../emacs', 'elisp.texi'], LISPREF)

export const build = (...flags) => convert(...TEXI, 'build', '--no-cache', '-o', OUT, ...flags)
