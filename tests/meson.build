executable('draw', '../tools/draw.c', dependencies: core)
