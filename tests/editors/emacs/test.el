;;; test.el --- Runs after the documented snippet, in an empty project  -*- lexical-binding: t -*-

(require 'eglot)
(require 'ert)
(require 'markdown-mode)

(setq eglot-sync-connect 60
      make-backup-files nil)

(defconst confusible-slip "The new engine is faster then the old one.")
(defconst confusible-code "We got a letter form the bank."
  "A slip that must not be flagged, as each file has it in code.")

(defvar confusible-published nil "The newest version that has diagnostics.")
(advice-add 'eglot-handle-notification :after
            (lambda (_server method &rest params)
              (when (eq method 'textDocument/publishDiagnostics)
                (setq confusible-published (plist-get params :version)))))

(defun confusible-flagged ()
  "The flagged words, once the text as it is now has been checked."
  (eglot--signal-textDocument/didChange) ; a batch run is never idle
  (with-timeout (60 (ert-fail "no diagnostics came"))
    (while (not (eql confusible-published eglot--versioned-identifier))
      (accept-process-output nil 0.05)))
  (flymake-start)
  (mapcar (lambda (found)
            (buffer-substring-no-properties (flymake-diagnostic-beg found) (flymake-diagnostic-end found)))
          (flymake-diagnostics)))

(defun confusible-visit (name text)
  "Visit a new file, and connect as `eglot-ensure' does."
  (let ((coding-system-for-write 'utf-8))
    (write-region text nil name))
  (setq confusible-published nil)
  (set-buffer (find-file-noselect name))
  (unless (eglot-current-server)
    (apply #'eglot (eglot--guess-contact))))

(ert-deftest confusible-reads-each-mode-as-its-own-format ()
  (pcase-dolist (`(,name . ,code) '(("a.txt" . "`%s`")
                                    ("a.md" . "~~~\n%s\n~~~")
                                    ("a.org" . "#+begin_src sh\n%s\n#+end_src")
                                    ("a.rst" . "Run::\n\n  %s")
                                    ("a.tex" . "\\begin{verbatim}\n%s\n\\end{verbatim}")))
    (save-current-buffer
      (confusible-visit name (concat "😀 Café. " confusible-slip "\n\n" (format code confusible-code) "\n"))
      (should (equal (cons name (confusible-flagged)) (list name "then"))))))

(ert-deftest confusible-is-quiet-while-typing-and-fixes-a-slip ()
  (save-current-buffer
    (confusible-visit "typed.md" "")
    (dolist (key (string-to-list "Talk to your mother. It is faster then "))
      (insert key)
      (should-not (confusible-flagged)))
    (dolist (key (string-to-list "the old "))
      (insert key))
    (should (equal (confusible-flagged) '("then")))
    (search-backward "then")
    (cl-letf ((last-nonmenu-event t) ; as from the keyboard
              ((symbol-function 'completing-read) (lambda (&rest _) "Change to \"than\"")))
      (call-interactively #'eglot-code-actions))
    (should (string-suffix-p "faster than the old " (buffer-string)))
    (should-not (confusible-flagged))))
