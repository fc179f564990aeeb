find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
target_compile_definitions(test_support PRIVATE $<$<TARGET_EXISTS:GDAL::GDAL>:WITH_GDAL>)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC clusterscope_methods GTest::gmock $<TARGET_NAME_IF_EXISTS:GDAL::GDAL>)
set_source_files_properties(support/folders.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\";BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")

# add_suite(FOLDER LIBRARY...): one program from the folder's sources, one CTest test for each case in it.
function(add_suite folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/harness/")
    string(REPLACE "/" "_" name "test_${folder}")
    string(REGEX MATCH "^[a-z]+" label ${folder})
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE test_support ${ARGN})
    optimise_lightly(${name})
    # Tests are compiled in batches even where the product is not, as GoogleTest's headers take most of their time.
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES
        TEST_PREFIX ${label}. PROPERTIES LABELS ${label} TIMEOUT 900)
    set(suite ${name} PARENT_SCOPE)
endfunction()

# The same, for tests that run algorithms.
function(add_qgis_suite folder)
    add_suite(${folder} test_harness)
    target_precompile_headers(${suite} REUSE_FROM clusterscope_qgis)
    # GCC takes a precompiled header only into code that is position-independent in the same way.
    target_compile_options(${suite} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fPIC>)
endfunction()

add_suite(methods GTest::gtest_main)

# scripts/test-versions compares what it prints on each platform.
add_executable(seeded_answers EXCLUDE_FROM_ALL portable/seeded_answers.cpp methods/shared/scan/maps.cpp)
target_link_libraries(seeded_answers PRIVATE test_support)
optimise_lightly(seeded_answers)

if(WITH_qt)
    add_suite(formats clusterscope_formats GTest::gtest_main)
    add_suite(charts clusterscope_styles Qt::Xml)
    add_subdirectory(fuzz)
endif()

if(WITH_core)
    file(GLOB sources CONFIGURE_DEPENDS processing/harness/*.cpp)
    add_library(test_harness STATIC ${sources})
    use_qgis(test_harness)
    target_link_libraries(test_harness PUBLIC test_support clusterscope_provider)
    add_dependencies(test_harness plugin_files)

    add_qgis_suite(processing)
endif()

if(WITH_desktop)
    # Through the real qgis_process: the C++ suite walks the provider, and each Python file is one CTest test.
    add_qgis_suite(cli)
    file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
    foreach(script IN LISTS scripts)
        get_filename_component(name ${script} NAME_WE)
        add_test(NAME cli.${name} COMMAND /usr/bin/python3 -B ${script})
        set_tests_properties(cli.${name} PROPERTIES LABELS cli TIMEOUT 900
            ENVIRONMENT CLUSTERSCOPE_BUILD=${PROJECT_BINARY_DIR})
    endforeach()
    add_subdirectory(desktop)
endif()
