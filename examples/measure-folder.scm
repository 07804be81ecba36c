; Measures each file that matches a pattern, and writes a table with a line for each.
;
;   (measure-folder "scans/*.png" "preset=Coastline" "dimensions.tsv")

; Whether a note in the report is a warning. They are in GIMP's language.
(define (warned? report)
  (let ((start (- (string-length report) 9)))
    (let search ((i 0))
      (cond ((> i start) #f)
            ((and (char=? (string-ref report i) #\") (string=? (substring report i (+ i 9)) "\"Warning:")) #t)
            (else (search (+ i 1)))))))

(define (measure-folder pattern settings table)
  (call-with-output-file table
    (lambda (port)
      (display "file\tdimension\tmargin\twarned\n" port)
      (for-each
       (lambda (file)
         (let* ((image (open-image file))
                (result (plug-in-romanesco-dimension RUN-NONINTERACTIVE image (target image) settings)))
           (for-each (lambda (item) (display item port))
                     (list file "\t" (car result) "\t" (cadr result) "\t"
                           (if (warned? (caddr result)) "yes" "no") "\n"))
           (gimp-image-delete image)))
       (files-like pattern)))))
