;;; test.el --- Runs after the documented snippet, in an empty project  -*- lexical-binding: t -*-

(require 'eglot)
(require 'ert)
(require 'markdown-mode)

(setq eglot-sync-connect 60
      eglot-connect-timeout 60
      make-backup-files nil)

(defconst confusible-slip "The new engine is faster then the old one.")
(defconst confusible-code "We got a letter form the bank."
  "A slip that must not be flagged, as each file has it in code.")

;; By buffer: a server may publish twice for one version, and so after the next file has been opened.
(defvar-local confusible-published nil "The newest version that has diagnostics.")
(defvar confusible-said nil "The servers' messages, the newest first.")
(advice-add 'eglot-handle-notification :after
            (lambda (_server method &rest params)
              (pcase method
                ('window/showMessage (push (plist-get params :message) confusible-said))
                ('textDocument/publishDiagnostics
                 (when-let ((buffer (find-buffer-visiting (eglot--uri-to-path (plist-get params :uri)))))
                   (with-current-buffer buffer
                     (setq confusible-published (plist-get params :version))))))))

(defun confusible-await (what condition)
  "Let the servers speak until CONDITION holds. WHAT is for the failure."
  (with-timeout (60 (ert-fail (concat "gave up waiting for " what)))
    (while (not (save-current-buffer (funcall condition)))
      (save-current-buffer (accept-process-output nil 0.05)))))

(defun confusible-flagged ()
  "The flagged words, once the text as it is now has been checked."
  (eglot--signal-textDocument/didChange) ; a batch run is never idle
  (confusible-await "diagnostics" (lambda () (eql confusible-published eglot--versioned-identifier)))
  (flymake-start)
  (mapcar (lambda (found)
            (buffer-substring-no-properties (flymake-diagnostic-beg found) (flymake-diagnostic-end found)))
          (flymake-diagnostics)))

(defun confusible-visit (name text)
  "Visit a new file, and connect as `eglot-ensure' does."
  (let ((coding-system-for-write 'utf-8))
    (write-region text nil name))
  (set-buffer (find-file-noselect name))
  (unless (eglot-current-server)
    (apply #'eglot (eglot--guess-contact))))

(defun confusible-act (title)
  "Take the code action at point that begins with TITLE. Any other prompt fails the test."
  (let ((asked nil))
    (cl-letf ((last-nonmenu-event t) ; as from the keyboard
              ((symbol-function 'completing-read)
               (lambda (prompt choices &rest _)
                 (when asked (ert-fail (concat "a prompt took the keyboard: " prompt)))
                 (setq asked t)
                 (car (all-completions title choices)))))
      (call-interactively #'eglot-code-actions))))

(ert-deftest confusible-says-what-it-ignores-and-undoes-it ()
  (save-current-buffer
    (confusible-visit "ignored.md" confusible-slip)
    (should (equal (confusible-flagged) '("then")))
    (search-forward "faster th")
    (confusible-act "Ignore the phrase")
    (confusible-await "the squiggle to go" (lambda () (and confusible-said (not (confusible-flagged)))))
    (should (equal confusible-said '("Confusible: Added \"faster then the\" to the ignored phrases in confusible.toml.")))
    (confusible-act "Undo")
    (confusible-await "the squiggle to come back" #'confusible-flagged)
    (should-not (file-exists-p "confusible.toml"))))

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
    (confusible-act "Change to \"than\"")
    (should (string-suffix-p "faster than the old " (buffer-string)))
    (should-not (confusible-flagged))))
