;;; eglot-test.el --- The Emacs set-up in docs/editors.md, against the real server  -*- lexical-binding: t -*-

(package-initialize)
(require 'ert)
(require 'eglot)

(defconst kleene-test-root (locate-dominating-file load-file-name "Cargo.lock"))

(with-temp-buffer
  (insert-file-contents (expand-file-name "docs/editors.md" kleene-test-root))
  (eval-region (search-forward "```elisp\n") (- (search-forward "```") 3)))

(defun kleene-test-wait (look)
  "Wait for LOOK to give something, and give that."
  (let ((deadline (+ (float-time) 60)) found)
    (while (and (not (setq found (funcall look))) (< (float-time) deadline))
      (accept-process-output nil 0.05))
    (should found)))

(defun kleene-test-errors ()
  "The errors that Flymake shows, after sending the edits that an idle Emacs would send."
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (seq-filter (lambda (found) (eq (flymake-diagnostic-type found) 'eglot-error)) (flymake-diagnostics)))

(defun kleene-test-visit (name test)
  "Run TEST in a copy of the fixture NAME, once eglot has connected."
  (let* ((folder (make-temp-file "kleene" t))
         (file (expand-file-name name folder)))
    (copy-file (expand-file-name (concat "tests/editors/fixtures/" name) kleene-test-root) file)
    (unwind-protect
        (progn
          (find-file file)
          ;; `eglot-ensure' connects after the next command.
          (run-hooks 'post-command-hook)
          (kleene-test-wait #'eglot-managed-p)
          (funcall test))
      (delete-directory folder t))))

(ert-deftest kleene-diagnostic-hover-fix-and-undo ()
  (kleene-test-visit
   "ends01.fa"
   (lambda ()
     (let ((original (buffer-string))
           (fault (car (kleene-test-wait #'kleene-test-errors)))
           hover)
       (should (= (line-number-at-pos (flymake-diagnostic-beg fault)) 7))

       (search-forward "final: q")
       (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
       (should (string-match-p "Reached by" (kleene-test-wait (lambda () hover))))

       (undo-boundary)
       (goto-char (flymake-diagnostic-beg fault))
       (cl-letf (((symbol-function 'completing-read) (lambda (&rest _) "Determinize"))
                 ((symbol-function 'y-or-n-p) #'always)
                 (last-nonmenu-event ?x))
         (eglot-code-actions (point) (point) nil t)
         (kleene-test-wait (lambda () (string-search "{q0,q2}" (buffer-string)))))
       (kleene-test-wait (lambda () (not (kleene-test-errors))))

       (undo-boundary)
       (undo)
       (should (equal (buffer-string) original))))))

(ert-deftest kleene-short-menu-leads-to-every-conversion ()
  (kleene-test-visit
   "ends01.fa"
   (lambda ()
     (kleene-test-wait #'kleene-test-errors)
     (search-forward "final: q")
     (let ((answers '("Convert to…" "Convert to equations" "As a new block")) sizes)
       (cl-letf (((symbol-function 'completing-read)
                  (lambda (_ choices &rest _) (push (length choices) sizes) (pop answers)))
                 ((symbol-function 'y-or-n-p) #'always)
                 (last-nonmenu-event ?x))
         (eglot-code-actions (point) (point) nil t)
         (kleene-test-wait (lambda () (string-search "equations Ends01_equations" (buffer-string)))))
       (should (<= (car (last sizes)) 10))))))

(ert-deftest kleene-regex-file ()
  (kleene-test-visit
   "words.regex"
   (lambda ()
     (let ((fault (car (kleene-test-wait #'kleene-test-errors))))
       (should (equal (buffer-substring (flymake-diagnostic-beg fault) (flymake-diagnostic-end fault)) "aaa"))))))

;;; eglot-test.el ends here
