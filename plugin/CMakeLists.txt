# The target "plugin" assembles a folder that QGIS can load: <build>/plugins/clusterscope.
set(folder ${PROJECT_BINARY_DIR}/plugins/clusterscope)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY $<1:${folder}>)

file(GLOB provider_sources CONFIGURE_DEPENDS provider/*.cpp)
list(FILTER provider_sources EXCLUDE REGEX entry_points)
add_library(clusterscope_provider STATIC ${provider_sources})
use_qgis(clusterscope_provider)
target_link_libraries(clusterscope_provider PUBLIC clusterscope_processing INTERFACE clusterscope_engine)

add_library(clusterscope MODULE provider/entry_points.cpp)
use_qgis(clusterscope)
target_link_libraries(clusterscope PRIVATE clusterscope_provider)
set(libraries clusterscope)

if(WITH_desktop)
    add_subdirectory(${PROJECT_SOURCE_DIR}/ui/explorer ${PROJECT_BINARY_DIR}/ui/explorer)
    list(APPEND libraries clusterscope_explorer)
endif()

# A package carries, in lib/, the libraries that QGIS does not bring.
if(APPLE)
    set(own_folder @loader_path)
else()
    set(own_folder $ORIGIN)
endif()
set_target_properties(${libraries} PROPERTIES INSTALL_RPATH ${own_folder}/lib INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(clusterscope_command PROPERTIES INSTALL_RPATH ${own_folder}/../lib INSTALL_RPATH_USE_LINK_PATH ON)
file(GENERATE OUTPUT ${folder}/build.json CONTENT "{
    \"qgis\": \"${QGIS_VERSION}\",
    \"qt\": ${CLUSTERSCOPE_QT},
    \"provider\": \"$<TARGET_FILE_NAME:clusterscope>\",
    \"explorer\": \"${CMAKE_SHARED_MODULE_PREFIX}clusterscope_explorer${CMAKE_SHARED_MODULE_SUFFIX}\"
}
")

include(${PROJECT_SOURCE_DIR}/cmake/CompiledInNotices.cmake)
write_notices(${folder}/NOTICES)

set(files)
function(copy_into subfolder)
    file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
    foreach(source IN LISTS sources)
        get_filename_component(name ${source} NAME)
        add_custom_command(OUTPUT ${folder}/${subfolder}/${name} DEPENDS ${source}
            COMMAND ${CMAKE_COMMAND} -E copy ${source} ${folder}/${subfolder}/${name} COMMENT "Copying ${name}")
        list(APPEND files ${folder}/${subfolder}/${name})
    endforeach()
    set(files ${files} PARENT_SCOPE)
endfunction()
copy_into(. *.py ../metadata.txt ../LICENSE)
copy_into(portable portable/*.py)
copy_into(desktop ../ui/desktop/*.py)
copy_into(icons ../icons/*.svg)

# The pages that the Help buttons open.
find_program(MKDOCS mkdocs REQUIRED)
file(GLOB_RECURSE pages CONFIGURE_DEPENDS ../docs/* manual/*)
add_custom_command(OUTPUT ${folder}/manual/index.html DEPENDS ${pages} COMMENT "Making the manual"
    COMMAND ${MKDOCS} build --quiet -f ${CMAKE_CURRENT_SOURCE_DIR}/manual/mkdocs.yml -d ${folder}/manual)

file(GLOB sample_sources CONFIGURE_DEPENDS sample/*.cpp)
add_executable(make_sample ${sample_sources})
optimise_lightly(make_sample)
target_link_libraries(make_sample PRIVATE clusterscope_methods GDAL::GDAL)
add_custom_command(OUTPUT ${folder}/sample/cases.gpkg COMMAND make_sample ${folder}/sample DEPENDS make_sample
    COMMENT "Making the sample")

add_custom_target(plugin_files DEPENDS ${files} ${folder}/manual/index.html ${folder}/sample/cases.gpkg)
add_custom_target(plugin ALL DEPENDS plugin_files ${libraries} clusterscope_command)

# The prefix is a folder of QGIS plugins.
install(TARGETS ${libraries} clusterscope_command LIBRARY DESTINATION clusterscope COMPONENT plugin
    RUNTIME DESTINATION clusterscope/bin COMPONENT plugin)
# The component "portable" is the plugin without anything that is compiled.
install(DIRECTORY ${folder}/ DESTINATION clusterscope COMPONENT plugin
    PATTERN __pycache__ EXCLUDE REGEX "/clusterscope/(bin|satscan)$" EXCLUDE PATTERN "*clusterscope*${CMAKE_SHARED_MODULE_SUFFIX}" EXCLUDE)
install(SCRIPT ${PROJECT_SOURCE_DIR}/cmake/AddContacts.cmake COMPONENT plugin)
install(DIRECTORY ${folder}/ DESTINATION clusterscope COMPONENT portable EXCLUDE_FROM_ALL
    REGEX "/(__pycache__|clusterscope/(bin|satscan)|build.json|NOTICES)$" EXCLUDE PATTERN "*clusterscope*${CMAKE_SHARED_MODULE_SUFFIX}" EXCLUDE)
install(SCRIPT ${PROJECT_SOURCE_DIR}/cmake/AddContacts.cmake COMPONENT portable EXCLUDE_FROM_ALL)
