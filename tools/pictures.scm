; Makes the README's gallery with the plug-in, in the current folder.

(define (plant image settings)
  (plug-in-romanesco-lsystem RUN-NONINTERACTIVE image (target image) settings))

(define (meadow image top height settings)
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 top 1200 height)
  (plant image (string-append "scatter=selection\n" settings))
  (gimp-selection-none image))

(let ((image (white-image 1200 800)))
  (plug-in-romanesco-escape-time RUN-NONINTERACTIVE image (target image)
    "plane=julia\nc=-0.74543+0.11301i\ncenter-re=0.25\ncenter-im=0.62\nwidth=2.2\nflip=true\niterations=600\ncoloring=histogram\ngradient=#fdf0d8;#cfe6ee;#8fc0e2;#6ea6d8;#ffffff\ninside=#ffffff")
  (gimp-image-select-ellipse image CHANNEL-OP-REPLACE -1500 622 4000 700)
  (gimp-context-set-foreground '(98 132 62))
  (gimp-drawable-edit-fill (top-layer image) FILL-FOREGROUND)
  (gimp-selection-none image)
  (save-image image "field.png")
  (plant image "preset=Poplar\nscale=48\noffset-x=43\noffset-y=13")
  (plant image "preset=Birch\nscale=62\noffset-x=29\noffset-y=7")
  (meadow image 655 40 "preset=Meadow Grass\ncount=150\nscale=30")
  (plant image "preset=Cherry Blossom\nscale=84\noffset-x=-13\noffset-y=-1")
  (meadow image 700 130 "preset=Meadow Grass\ncount=300\nscale=42\nseed=2")
  (meadow image 700 130 "preset=Poppies\ncount=30\nscale=34")
  (save-image image "garden.png"))

(save-image (white-image 1200 750) "paper.png")

(for-each
 (lambda (tile)
   (let ((image (white-image 400 400)))
     (plug-in-romanesco-render RUN-NONINTERACTIVE image (target image) (cadr tile))
     (save-image image (car tile))))
 '(("tile-1.png" "[escape-time]\npreset=Deep Star")
   ("tile-2.png" "[ifs]\npreset=Golden Spiral\nbackground=#0d0b14")
   ("tile-3.png" "[newton]\npreset=Five Jewels")
   ("tile-4.png" "[escape-time]\npreset=Golden Relief")))
