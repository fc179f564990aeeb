# Finds QGIS and the Qt it was built with: QGIS::core, QGIS::gui (if any), QGIS_VERSION, QGIS_QT_MAJOR.
# For a QGIS outside the usual places, set CMAKE_PREFIX_PATH, or QGIS_INCLUDE_DIR (a list) and QGIS_CORE_LIBRARY.

find_path(QGIS_INCLUDE_DIR qgsprocessingalgorithm.h PATH_SUFFIXES qgis)
find_library(QGIS_CORE_LIBRARY qgis_core)
find_library(QGIS_GUI_LIBRARY qgis_gui)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QGIS REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_INCLUDE_DIR)

if(QGIS_FOUND)
    find_file(QGIS_CONFIG_HEADER qgsconfig.h PATHS ${QGIS_INCLUDE_DIR} NO_DEFAULT_PATH REQUIRED)
    file(STRINGS ${QGIS_CONFIG_HEADER} version REGEX "^#define _QGIS_VERSION \"" ENCODING UTF-8)
    string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${version}")

    # The library names the Qt it links to among its strings.
    file(STRINGS ${QGIS_CORE_LIBRARY} qt_core REGEX "Qt[56]Core" LIMIT_COUNT 1)
    string(REGEX REPLACE ".*Qt([56])Core.*" "\\1" qt_major "${qt_core}")
    set(QGIS_QT_MAJOR "${qt_major}" CACHE STRING "Major version of the Qt that QGIS was built with")

    add_library(QGIS::core UNKNOWN IMPORTED)
    set_target_properties(QGIS::core PROPERTIES IMPORTED_LOCATION ${QGIS_CORE_LIBRARY}
        INTERFACE_INCLUDE_DIRECTORIES "${QGIS_INCLUDE_DIR}")
    target_link_libraries(QGIS::core INTERFACE Qt::Widgets Qt::Xml Qt::Network Qt::Sql Qt::Svg
        $<TARGET_NAME_IF_EXISTS:Qt6::Core5Compat>)
    if(QGIS_GUI_LIBRARY)
        add_library(QGIS::gui UNKNOWN IMPORTED)
        set_target_properties(QGIS::gui PROPERTIES IMPORTED_LOCATION ${QGIS_GUI_LIBRARY})
        target_link_libraries(QGIS::gui INTERFACE QGIS::core)
    endif()
endif()
