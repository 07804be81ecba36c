# An extension of Flathub's GIMP 3. The SDK must be that of GIMP's runtime, which
# `flatpak info org.gimp.GIMP` names.
id: org.gimp.GIMP.Plugin.Romanesco
branch: '3'
runtime: org.gimp.GIMP
runtime-version: stable
sdk: org.gnome.Sdk//49
build-extension: true
separate-locales: false
appstream-compose: false

build-options:
  prefix: /app/extensions/Romanesco
  libdir: /app/extensions/Romanesco/lib
  prepend-pkg-config-path: /app/extensions/Romanesco/lib/pkgconfig
  prepend-ld-library-path: /app/extensions/Romanesco/lib
  cppflags: -I/app/extensions/Romanesco/include
  ldflags: -L/app/extensions/Romanesco/lib

cleanup: [/include, /lib/cmake, /lib/pkgconfig, /share/doc, /share/info, /share/man, '*.a', '*.la']

modules:
  - name: mpfr
    config-opts: [--disable-static]
    sources:
      - type: archive
        url: https://ftp.gnu.org/gnu/mpfr/mpfr-4.2.2.tar.xz
        sha256: b67ba0383ef7e8a8563734e2e889ef5ec3c3b898a01d00fa0a6869ad81c6ce01

  - name: embree
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DCMAKE_POLICY_VERSION_MINIMUM=3.5
      - -DEMBREE_TASKING_SYSTEM=INTERNAL
      - -DEMBREE_ISPC_SUPPORT=OFF
      - -DEMBREE_TUTORIALS=OFF
    sources:
      - type: archive
        url: https://github.com/RenderKit/embree/archive/refs/tags/v4.3.3.tar.gz
        sha256: 8a3bc3c3e21aa209d9861a28f8ba93b2f82ed0dc93341dddac09f1f03c36ef2d

  - name: romanesco
    buildsystem: meson
    config-opts:
      - -Dbuildtype=release
      - -Dgimp=3
      - -Dphoto=enabled
      - -Dtests=false
      - -Dplugindir=/app/extensions/Romanesco/plug-ins
    post-install:
      - mkdir -p "$FLATPAK_DEST/share/metainfo"
      - sed "s/org.gimp.extension.romanesco/$FLATPAK_ID/" "$FLATPAK_BUILDER_BUILDDIR"/data/*.metainfo.xml
        >"$FLATPAK_DEST/share/metainfo/$FLATPAK_ID.metainfo.xml"
    sources:
      - type: git
        path: ..
        branch: main
