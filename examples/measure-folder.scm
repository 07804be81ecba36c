; Measures each file that matches a pattern, and writes a table with a line for each.
;
;   (measure-folder "scans/*.png" "preset=Coastline" "dimensions.tsv")

(define (measure-folder pattern settings table)
  (call-with-output-file table
    (lambda (port)
      (display "file\tdimension\tmargin\n" port)
      (for-each
       (lambda (file)
         (let* ((image (open-image file))
                (result (plug-in-romanesco-dimension RUN-NONINTERACTIVE image (target image) settings)))
           (for-each (lambda (item) (display item port))
                     (list file "\t" (car result) "\t" (cadr result) "\n"))
           (gimp-image-delete image)))
       (files-like pattern)))))
