# QGIS and all that the build needs but Random123, for Windows, macOS or any Linux. See docs/installing.md.
name: clusterscope
channels: [conda-forge]
dependencies:
  - qgis=3.44
  - cmake
  - cxx-compiler
  - eigen
  - libboost-devel
  - libhwy
  - mkdocs
  - nanoflann
  - ninja
  - tbb-devel
  - uchardet
