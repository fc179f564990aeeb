# The clusterscope command. In a plugin it lies in the folder bin, where the portable provider looks first.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(clusterscope_command ${sources})
optimise_lightly(clusterscope_command)
target_link_libraries(clusterscope_command PRIVATE clusterscope_engine)
set_target_properties(clusterscope_command PROPERTIES OUTPUT_NAME clusterscope
    RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins/clusterscope/bin>)

# The stand-ins for SaTScan's batch program have a folder of their own, so that they never hide the real one.
set(satscan_programs launcher_satscan launcher_SaTScanBatch launcher_SaTScanBatch64)
add_library(satscan_launcher OBJECT launcher/satscan.cpp)
target_link_libraries(satscan_launcher PUBLIC Qt::Core)
optimise_lightly(satscan_launcher)
foreach(program IN LISTS satscan_programs)
    string(REPLACE launcher_ "" name ${program})
    add_executable(${program})
    target_link_libraries(${program} PRIVATE satscan_launcher)
    set_target_properties(${program} PROPERTIES OUTPUT_NAME ${name} INSTALL_RPATH_USE_LINK_PATH ON
        RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins/clusterscope/satscan>)
    add_dependencies(clusterscope_command ${program})
endforeach()

if(WITH_core)
    install(TARGETS ${satscan_programs} RUNTIME DESTINATION clusterscope/satscan COMPONENT plugin)
else()
    install(TARGETS clusterscope_command RUNTIME DESTINATION bin)
    install(TARGETS ${satscan_programs} RUNTIME DESTINATION lib/clusterscope/satscan)
endif()
