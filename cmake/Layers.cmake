# One target a layer. A layer sees the headers and symbols of only the libraries named here, so Qt in a method, or
# QGIS in the engine, does not compile, and a call up the stack does not link.

# add_layer(NAME PATTERN...): a static library of the sources that match.
function(add_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
    add_library(clusterscope_${name} STATIC ${sources})
endfunction()

add_layer(methods algorithms/methods/*.cpp)
# Highway compiles each of these once for every instruction set, by including it in itself.
file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS algorithms/methods/*_simd.cpp)
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Only these see Eigen. Its own vector code would add numbers in an order that depends on the processor.
file(GLOB eigen_sources CONFIGURE_DEPENDS algorithms/methods/shared/regression/*.cpp)
set_source_files_properties(${eigen_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS "EIGEN_DONT_VECTORIZE;EIGEN_MPL2_ONLY"
    COMPILE_OPTIONS "$<IF:$<CXX_COMPILER_ID:MSVC>,/I,-isystem>;${EIGEN_INCLUDE_DIR}")
# GCC inlines less in a large unit, which would slow the methods that are compiled in batches.
target_compile_options(clusterscope_methods PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=large-unit-insns=200000>)
# Boost.Math would work in long double, which differs between systems.
target_compile_definitions(clusterscope_methods PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
target_include_directories(clusterscope_methods PUBLIC algorithms)
target_include_directories(clusterscope_methods SYSTEM PUBLIC ${RANDOM123_INCLUDE_DIR} ${NANOFLANN_INCLUDE_DIR})
target_link_libraries(clusterscope_methods PUBLIC Boost::headers TBB::tbb hwy::hwy GEOS::geos_c)

if(NOT WITH_qt)
    return()
endif()

add_layer(table algorithms/io/table/*.cpp algorithms/io/wording/*.cpp)
target_link_libraries(clusterscope_table PUBLIC clusterscope_methods Qt::Core)

add_layer(formats algorithms/io/formats/*.cpp)
target_include_directories(clusterscope_formats SYSTEM PRIVATE ${UCHARDET_INCLUDE_DIR})
if(CLUSTERSCOPE_SANITIZE)
    # So that the parsers are also tested with the char of arm64 Linux.
    target_compile_options(clusterscope_formats PRIVATE -funsigned-char)
endif()
target_link_libraries(clusterscope_formats PUBLIC clusterscope_table GDAL::GDAL PRIVATE ${UCHARDET_LIBRARY})

add_layer(charts ui/charts/*.cpp ui/report/*.cpp)
target_include_directories(clusterscope_charts PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(clusterscope_charts PUBLIC clusterscope_table Qt::Gui Qt::Svg)
optimise_lightly(clusterscope_charts)

add_layer(styles ui/styles/*.cpp)
target_link_libraries(clusterscope_styles PUBLIC clusterscope_formats clusterscope_charts)
optimise_lightly(clusterscope_styles)

if(NOT WITH_engine)
    return()
endif()

add_layer(io algorithms/io/layers/*.cpp algorithms/io/areas/*.cpp algorithms/io/output/*.cpp)
target_link_libraries(clusterscope_io PUBLIC clusterscope_formats
    PRIVATE $<IF:$<TARGET_EXISTS:SQLite3::SQLite3>,SQLite3::SQLite3,SQLite::SQLite3>)
optimise_lightly(clusterscope_io)

add_layer(processing algorithms/processing/*.cpp)
target_link_libraries(clusterscope_processing PUBLIC clusterscope_io clusterscope_styles)
optimise_lightly(clusterscope_processing)
set_source_files_properties(algorithms/processing/shared/algorithm/version.cpp PROPERTIES
    COMPILE_DEFINITIONS "CLUSTERSCOPE_VERSION=\"${PROJECT_VERSION}\"")
# Nothing here uses Qt's signals, whose keywords would clash with oneTBB's names.
foreach(layer io processing)
    target_compile_definitions(clusterscope_${layer} PRIVATE QT_NO_KEYWORDS)
endforeach()

# The whole engine. Nothing refers to an algorithm but its own registration, so an archive of them would not be linked.
add_library(clusterscope_engine INTERFACE)
target_link_libraries(clusterscope_engine INTERFACE clusterscope_processing)
target_sources(clusterscope_engine INTERFACE $<TARGET_OBJECTS:clusterscope_processing>)

if(NOT WITH_core)
    return()
endif()

# QGIS's headers take several seconds a file, so they are compiled once.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(clusterscope_qgis OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(clusterscope_qgis PUBLIC QGIS::core clusterscope_formats clusterscope_charts)
optimise_lightly(clusterscope_qgis)
target_precompile_headers(clusterscope_qgis PRIVATE <qgsapplication.h> <qgsprocessingalgorithm.h> <qgsprocessingfeedback.h>
    <qgsprocessingprovider.h> <qgsvectorlayer.h> <qgsrasterlayer.h>)

function(use_qgis target)
    target_link_libraries(${target} PUBLIC QGIS::core)
    optimise_lightly(${target})
    target_precompile_headers(${target} REUSE_FROM clusterscope_qgis)
endfunction()
