;;; drive.el --- edit part.texi with Eglot, as an author would  -*- lexical-binding: t -*-
;; The server's command is in the environment, and what was seen goes to standard output as JSON.

(package-initialize)
(require 'eglot)
(require 'json)

(defun drive-messages (wanted)
  "Wait until Flymake has messages or, if WANTED is nil, has none.  Return them."
  (with-timeout (30 (error "No change of messages"))
    (while (not (eq wanted (and (flymake-diagnostics) t)))
      (flymake-start)
      (accept-process-output nil 0.05)))
  (vconcat (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))

(defun drive-to (text)
  (goto-char (point-min))
  (search-forward text))

(add-to-list 'eglot-server-programs `(texinfo-mode . (,(getenv "NODE") ,(getenv "TEXI") "lsp")))
(setq eglot-confirm-server-initiated-edits nil
      eglot-sync-connect 30
      make-backup-files nil)
;; Eglot asks before it edits a file that is not open.
(find-file "pot.texi")
(find-file "part.texi")
(apply #'eglot (eglot--guess-contact))

(let (seen)
  (drive-to "Boil ")
  (insert "the ")
  (eglot--signal-textDocument/didChange)
  (push (cons 'messages (drive-messages t)) seen)

  ;; Take the first action, as a user would from the minibuffer.
  (let ((last-nonmenu-event t)
        (completing-read-function (lambda (_prompt choices &rest _) (car (all-completions "" choices)))))
    (eglot-code-actions (line-beginning-position) (line-end-position) nil t))
  (eglot--signal-textDocument/didChange)
  (drive-messages nil)

  (drive-to "@xref{Ste")
  (push (cons 'completions (vconcat (all-completions "" (nth 2 (eglot-completion-at-point))))) seen)
  (let ((found (car (xref-backend-definitions 'eglot "Steeping"))))
    (push (cons 'definition (xref-location-line (xref-item-location found))) seen))

  (drive-to "@node Wat")
  (eglot-rename "Kettle")
  (save-some-buffers t)
  (eglot-shutdown (eglot-current-server))
  (princ (json-encode seen)))
