<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/gimp/romanesco">
    <file>style.css</file>
    <file>presets/lsystem.ini</file>
    <file>presets/ifs.ini</file>
    <file>presets/escape-time.ini</file>
    <file>presets/newton.ini</file>
    <file>presets/dimension.ini</file>
    <file>docs/lsystem.md</file>
    <file>docs/ifs.md</file>
    <file>docs/escape-time.md</file>
    <file>docs/newton.md</file>
    <file>docs/dimension.md</file>
  </gresource>
</gresources>
