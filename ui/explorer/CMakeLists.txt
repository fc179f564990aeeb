# The explorer is a library of its own, so that the provider needs QGIS's core alone.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(clusterscope_explorer MODULE ${sources})
use_qgis(clusterscope_explorer)
target_link_libraries(clusterscope_explorer PRIVATE clusterscope_charts clusterscope_styles QGIS::gui)
