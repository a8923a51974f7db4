;;; walk.el --- Visits nodes and index entries in Emacs's Info reader  -*- lexical-binding: t -*-
;; Usage: emacs --batch -l walk.el FILE TERM...
;; Prints each node that the menus lead to from Top, then the line on which each TERM lands.

(require 'info)

(defun walk-menu-nodes ()
  "The nodes of this manual that the current node's menus list."
  (let (nodes)
    (goto-char (point-min))
    (when (and (not (Info-index-node)) (search-forward "\n* Menu:" nil t))
      (while (search-forward "\n* " nil t)
        (push (Info-extract-menu-node-name) nodes)))
    (seq-remove (lambda (node) (string-prefix-p "(" node)) (nreverse nodes))))

(let ((file (pop command-line-args-left))
      (seen (make-hash-table :test #'equal))
      (pending (list "Top")))
  (while pending
    (let ((node (pop pending)))
      (unless (gethash node seen)
        (puthash node t seen)
        (Info-find-node file node)
        (princ (format "node %s\n" Info-current-node))
        (setq pending (append (walk-menu-nodes) pending)))))
  (while command-line-args-left
    (let ((term (pop command-line-args-left)))
      (Info-index term)
      (princ (format "entry %s: %s\n" term
                     (buffer-substring-no-properties (line-beginning-position) (line-end-position)))))))
