;;; follow.el --- Follows every reference and footnote in Emacs's Info reader  -*- lexical-binding: t -*-
;; Usage: emacs --batch -l follow.el FILE
;; Prints the node to which each reference of the Top node leads, then the text of each of its footnotes.

(require 'info)

(defun follow-each (file pattern describe)
  "Follow each match of PATTERN in the text of FILE's Top node, and print what DESCRIBE then returns."
  (let ((position 0))
    (while (progn
             (Info-find-node file "Top")
             (goto-char (max position (point-min)))
             (re-search-forward pattern (save-excursion (search-forward "\n   -----" nil t)) t))
      (setq position (point))
      (goto-char (1+ (match-beginning 0)))
      (Info-follow-nearest-node)
      (princ (concat (funcall describe) "\n")))))

(let ((file (pop command-line-args-left)))
  (follow-each file "\\*[Nn]ote" (lambda () Info-current-node))
  (follow-each file "([0-9]+)\n\n" (lambda () (buffer-substring-no-properties (point) (line-end-position)))))
