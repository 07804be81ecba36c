; Draws each entry of a file, such as a Fractint .l or .ifs, into a numbered PNG.
;
;   (draw-collection "plants.l" 800 "plant-")

(define (draw-collection file size prefix)
  (let next ((names (let ((result (plug-in-romanesco-list RUN-NONINTERACTIVE file))) (cadr result)))
             (number 1))
    (if (pair? names)
        (let ((image (white-image size size))
              (settings (car (plug-in-romanesco-import RUN-NONINTERACTIVE file (car names)))))
          (plug-in-romanesco-render RUN-NONINTERACTIVE image (target image) settings)
          (save-image image (string-append prefix (number->string number) ".png"))
          (gimp-image-delete image)
          (next (cdr names) (+ number 1))))))
