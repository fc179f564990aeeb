# The menu and the docks are a library of their own, so that the provider needs QGIS's core alone.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(clusterscope_desktop MODULE ${sources})
use_qgis(clusterscope_desktop)
target_link_libraries(clusterscope_desktop PRIVATE clusterscope_styles QGIS::gui)
