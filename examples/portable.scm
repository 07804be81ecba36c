; The few calls that differ between GIMP 2.10 and 3. 

(define gimp-2? (char=? (string-ref (car (gimp-version)) 0) #\2))

(define (top-layer image)
  (vector-ref (if gimp-2? (cadr (gimp-image-get-layers image)) (car (gimp-image-get-layers image))) 0))

; The top layer as a filter's argument. GIMP 3 gives every filter a vector of drawables.
(define (target image)
  (if gimp-2? (top-layer image) (vector (top-layer image))))

(define (white-image width height)
  (let* ((image (car (gimp-image-new width height RGB)))
         (layer (car (if gimp-2?
                         (gimp-layer-new image width height RGB-IMAGE "Background" 100 LAYER-MODE-NORMAL)
                         (gimp-layer-new image "Background" width height RGB-IMAGE 100 LAYER-MODE-NORMAL)))))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-drawable-fill layer FILL-WHITE)
    image))

(define (open-image file)
  (car (if gimp-2? (gimp-file-load RUN-NONINTERACTIVE file file) (gimp-file-load RUN-NONINTERACTIVE file))))

(define (save-image image file)
  (if gimp-2?
      (gimp-file-save RUN-NONINTERACTIVE image (top-layer image) file file)
      (gimp-file-save RUN-NONINTERACTIVE image file -1)))

(define (files-like pattern)
  (if gimp-2? (cadr (file-glob pattern 1)) (car (file-glob pattern 1))))
