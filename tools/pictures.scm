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
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 590 1200 210)
  (gimp-context-set-foreground '(84 98 50))
  (gimp-drawable-edit-fill (top-layer image) FILL-FOREGROUND)
  (meadow image 586 22 "preset=European Beech\ncount=46\nscale=24\nperspective=15\nhaze=7")
  (meadow image 606 230 "preset=Tussock Grass\nseason=spring\ncount=2000\nscale=22\nperspective=60\nshadow=40")
  (save-image image "field.png")
  (plant image "preset=Lombardy Poplar\nscale=50\noffset-x=44\noffset-y=6\nhaze=4")
  (plant image "preset=Silver Birch\nscale=64\noffset-x=31\noffset-y=4\nquality=2")
  (plant image "preset=English Oak\nscale=80\noffset-x=-13\noffset-y=3\nview-tilt=3\nquality=2")
  (meadow image 760 70 "preset=Oxeye Daisy\ncount=22\nscale=27\nshadow=40")
  (meadow image 770 70 "preset=Common Poppy\ncount=18\nscale=29\nshadow=40")
  (save-image image "garden.png"))

(save-image (white-image 1200 750) "paper.png")

(for-each
 (lambda (tile)
   (let ((image (white-image 400 400)))
     (plug-in-romanesco-render RUN-NONINTERACTIVE image (target image) (cadr tile))
     (save-image image (car tile))))
 '(("tile-1.png" "[flame]\npreset=Lagoon Jewel\nquality=400")
   ("tile-2.png" "[escape-time]\npreset=Golden Relief")))
