; Uses each tool of an installed plug-in, and what version 1 stored. Its samples are in the current folder.

(define (save-flat image name)
  (let ((copy (car (gimp-image-duplicate image))))
    (gimp-image-flatten copy)
    (save-image copy (string-append name ".ppm"))))

(define (draw name procedure settings)
  (let ((image (white-image 160 120)))
    (procedure RUN-NONINTERACTIVE image (target image) settings)
    (save-flat image name)))

(define (stored file)
  (car (plug-in-romanesco-import RUN-NONINTERACTIVE file "")))

(save-image (white-image 160 120) "blank.ppm")
(draw "oak" plug-in-romanesco-lsystem "preset=English Oak")
(draw "ifs" plug-in-romanesco-ifs "")
(draw "escape-time" plug-in-romanesco-escape-time "")
(draw "newton" plug-in-romanesco-newton "")
(draw "flame" plug-in-romanesco-flame "quality=10")
(for-each (lambda (tool)
            (draw (string-append "old-" tool) plug-in-romanesco-render
                  (string-append (stored (string-append tool ".ini")) "\noutput=drawable")))
          '("lsystem" "ifs" "escape-time" "newton"))

(let* ((image (open-image "layers.xcf"))
       (kept (caddr (car (gimp-item-get-parasite (top-layer image) "romanesco-settings")))))
  (gimp-drawable-fill (top-layer image) FILL-WHITE)
  (save-flat image "wiped")
  (plug-in-romanesco-render RUN-NONINTERACTIVE image (target image) kept)
  (save-flat image "old-layers"))
