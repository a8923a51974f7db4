;;; walk.el --- Visits nodes and index entries in Emacs's Info reader  -*- lexical-binding: t -*-
;; Usage: emacs --batch -l walk.el FILE TERM...
;; Prints each node that "]" reaches from Top, then the line on which each TERM lands.

(require 'info)

(let ((file (pop command-line-args-left)))
  (Info-find-node file "Top")
  (princ (format "node %s\n" Info-current-node))
  (while (ignore-errors (Info-forward-node) t)
    (princ (format "node %s\n" Info-current-node)))
  (while command-line-args-left
    (let ((term (pop command-line-args-left)))
      (Info-index term)
      (princ (format "entry %s: %s\n" term
                     (buffer-substring-no-properties (line-beginning-position) (line-end-position)))))))
