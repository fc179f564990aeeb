# Finds QGIS and the Qt it was built with: QGIS::core, QGIS::gui (if any), QGIS_VERSION, QGIS_QT_MAJOR.
# For a QGIS outside the usual places, set CMAKE_PREFIX_PATH, or QGIS_INCLUDE_DIR (a list) and QGIS_CORE_LIBRARY.

set(prefixes $ENV{OSGEO4W_ROOT}/apps/qgis $ENV{OSGEO4W_ROOT}/apps/qgis-ltr)
find_path(QGIS_INCLUDE_DIR qgsprocessingalgorithm.h PATHS ${prefixes} PATH_SUFFIXES qgis include)
# On macOS each library may be a framework with headers of its own.
find_path(QGIS_GUI_INCLUDE_DIR qgisinterface.h HINTS ${QGIS_INCLUDE_DIR} PATH_SUFFIXES qgis)
foreach(part core gui)
    string(TOUPPER QGIS_${part}_LIBRARY variable)
    find_library(${variable} qgis_${part} PATHS ${prefixes} PATH_SUFFIXES lib)
    if(IS_DIRECTORY "${${variable}}")
        string(APPEND ${variable} /qgis_${part})
    endif()
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QGIS REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_INCLUDE_DIR)

if(QGIS_FOUND)
    find_file(QGIS_CONFIG_HEADER qgsconfig.h PATHS ${QGIS_INCLUDE_DIR} NO_DEFAULT_PATH REQUIRED)
    file(STRINGS ${QGIS_CONFIG_HEADER} version REGEX "^#define _QGIS_VERSION \"" ENCODING UTF-8)
    string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${version}")

    # A shared library names the Qt that it links to among its strings. An import library does not, and then it is
    # the Qt of that version's official builds.
    file(STRINGS ${QGIS_CORE_LIBRARY} qt_core REGEX "Qt[56]Core" LIMIT_COUNT 1)
    if(qt_core MATCHES "Qt([56])Core")
        set(qt_major ${CMAKE_MATCH_1})
    elseif(QGIS_VERSION VERSION_LESS 3.99)
        set(qt_major 5)
    else()
        set(qt_major 6)
    endif()
    set(QGIS_QT_MAJOR "${qt_major}" CACHE STRING "Major version of the Qt that QGIS was built with")

    add_library(QGIS::core UNKNOWN IMPORTED)
    set_target_properties(QGIS::core PROPERTIES IMPORTED_LOCATION ${QGIS_CORE_LIBRARY}
        INTERFACE_INCLUDE_DIRECTORIES "${QGIS_INCLUDE_DIR}")
    target_link_libraries(QGIS::core INTERFACE Qt::Widgets Qt::Xml Qt::Network Qt::Sql Qt::Svg
        $<TARGET_NAME_IF_EXISTS:Qt6::Core5Compat>)
    if(QGIS_GUI_LIBRARY)
        add_library(QGIS::gui UNKNOWN IMPORTED)
        set_target_properties(QGIS::gui PROPERTIES IMPORTED_LOCATION ${QGIS_GUI_LIBRARY}
            INTERFACE_INCLUDE_DIRECTORIES "${QGIS_GUI_INCLUDE_DIR}")
        target_link_libraries(QGIS::gui INTERFACE QGIS::core)
    endif()
endif()
