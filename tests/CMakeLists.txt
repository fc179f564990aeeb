find_package(GTest CONFIG REQUIRED)
find_package(rapidcheck CONFIG REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC clusterscope_methods GTest::gmock rapidcheck GDAL::GDAL)
set_source_files_properties(support/folders.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\";BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")

# add_suite(FOLDER LIBRARY...): one program from the folder's sources, one CTest test for each case in it.
function(add_suite folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(NOT sources)
        return()
    endif()
    string(REPLACE "/" "_" name "test_${folder}")
    string(REGEX MATCH "^[a-z]+" label ${folder})
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE test_support ${ARGN})
    optimise_lightly(${name})
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES
        TEST_PREFIX ${label}. PROPERTIES LABELS ${label} TIMEOUT 900)
    set(suite ${name} PARENT_SCOPE)
endfunction()

function(list_folders variable parent)
    file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} LIST_DIRECTORIES true ${parent}/*)
    list(FILTER entries EXCLUDE REGEX "\\.")
    set(${variable} ${entries} PARENT_SCOPE)
endfunction()

list_folders(families methods)
foreach(family IN LISTS families)
    add_suite(${family} GTest::gtest_main)
endforeach()

if(WITH_qt)
    add_suite(formats clusterscope_formats GTest::gtest_main)
    add_suite(charts clusterscope_charts Qt::Xml)
endif()
