# Language, warnings, sanitizers and the compiler cache.

option(CLUSTERSCOPE_WERROR "Treat compiler warnings as errors" OFF)
set(CLUSTERSCOPE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Most of the time goes on headers, so sources are compiled in batches. Names local to a file must therefore differ
# throughout its layer, which scripts/lint checks.
option(CMAKE_UNITY_BUILD "Compile several sources as one" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 14)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(WIN32)
    # QGIS's headers need M_PI. windows.h would define min and max, and declare its own Polygon and Ellipse.
    add_compile_definitions(_USE_MATH_DEFINES NOMINMAX NOGDI WIN32_LEAN_AND_MEAN)
endif()
if(MINGW)
    # GCC aligns the stack to only 16 bytes there, and would spill wider vectors to it with aligned moves.
    add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
endif()
if(MSVC)
    add_compile_options(/W3 /utf-8 /fp:precise /bigobj /permissive- /Zc:__cplusplus)
else()
    # Without fused multiply-adds of the compiler's choosing, every instruction set rounds alike.
    add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno $<$<BOOL:${CLUSTERSCOPE_WERROR}>:-Werror>)
    if(CLUSTERSCOPE_SANITIZE)
        add_compile_options(-fsanitize=${CLUSTERSCOPE_SANITIZE} -fno-sanitize-recover=all -O1 -g1 -UNDEBUG)
        add_link_options(-fsanitize=${CLUSTERSCOPE_SANITIZE})
    endif()
    # Designated initialisers leave out members on purpose.
    add_compile_options(-Wno-missing-field-initializers)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 misjudges inlined std::string and std::vector code.
    add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-psabi)
    # It takes a source in a batch for a header.
    add_compile_options(-Wno-subobject-linkage)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_DEPEND=1
        CCACHE_INODECACHE=1 CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

# For code that only moves parameters about, where optimising would cost build time and gain nothing.
function(optimise_lightly target)
    if(NOT MSVC)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
endfunction()
