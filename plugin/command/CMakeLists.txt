# The clusterscope command. In a plugin it lies in the folder bin, where the portable provider looks first.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(clusterscope_command ${sources})
optimise_lightly(clusterscope_command)
target_link_libraries(clusterscope_command PRIVATE clusterscope_engine)
set_target_properties(clusterscope_command PROPERTIES OUTPUT_NAME clusterscope
    RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/plugins/clusterscope/bin>)
if(NOT WITH_core)
    install(TARGETS clusterscope_command RUNTIME DESTINATION bin)
endif()
