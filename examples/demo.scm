; Puts a tree over a fractal, and measures a Koch snowflake. Writes to the current folder.

(let ((image (white-image 1600 1000)))
  (plug-in-romanesco-escape-time RUN-NONINTERACTIVE image (target image)
                                 "plane=julia
                                  c=-0.74543+0.11301i
                                  center-re=0.25
                                  center-im=0.62
                                  flip=true
                                  width=2.2
                                  iterations=600
                                  coloring=histogram
                                  gradient=#fdf0d8;#cfe6ee;#8fc0e2;#6ea6d8;#ffffff
                                  inside=#ffffff
                                  output=new-layer")
  (plug-in-romanesco-lsystem RUN-NONINTERACTIVE image (target image)
                             "preset=Cherry Blossom\noffset-y=4\noutput=new-layer")
  (save-image image "demo.xcf")
  (gimp-image-flatten image)
  (save-image image "demo.png")
  (gimp-image-delete image))

(let ((image (white-image 2000 2000)))
  (plug-in-romanesco-lsystem RUN-NONINTERACTIVE image (target image)
                             "preset=Koch Snowflake\ngenerations=7\ncoloring=plain\ncolor=#000000\nline-width=1")
  (plug-in-romanesco-dimension RUN-NONINTERACTIVE image (target image) "text-file=snowflake.txt")
  (gimp-image-delete image))
