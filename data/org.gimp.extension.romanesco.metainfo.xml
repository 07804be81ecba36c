<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.extension.romanesco</id>
  <extends>org.gimp.GIMP</extends>
  <name>Romanesco</name>
  <summary>Grow plants, explore fractals and measure their dimension</summary>
  <description>
    <p>
      Six tools under Filters, Render, Fractals: L-systems and plants, iterated function systems,
      Mandelbrot and Julia sets at any depth, Newton basins, fractal flames, and the fractal dimension of a scan.
      Each has a live preview, presets and a procedure for scripts.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <translation type="gettext">romanesco</translation>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.2.0" date="2026-12-24"/>
    <release version="0.1.0" date="2026-12-20"/>
  </releases>
</component>
