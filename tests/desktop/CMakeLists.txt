# Tests inside the real QGIS window, under Xvfb. Starting QGIS is slow, so one launch runs several modules.
function(add_desktop_test name)
    add_test(NAME desktop.${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/launch.py ${ARGN})
    set_tests_properties(desktop.${name} PROPERTIES LABELS desktop TIMEOUT 900
        ENVIRONMENT CLUSTERSCOPE_BUILD=${PROJECT_BINARY_DIR})
endfunction()

add_desktop_test(dialogs test_dialogs test_models)
add_desktop_test(guide test_guide test_results test_tutorials)
add_desktop_test(panel test_panel test_questions test_reopening)
add_desktop_test(window test_menu test_explorer test_scatter test_styles test_virtual_layers test_lifetime)
add_desktop_test(portable test_tutorials.Tutorials.test_readme)
set_property(TEST desktop.portable APPEND PROPERTY ENVIRONMENT CLUSTERSCOPE_PROVIDER=portable)

add_test(NAME desktop.reference_is_current COMMAND ${PROJECT_SOURCE_DIR}/scripts/make-reference --check)
set_tests_properties(desktop.reference_is_current PROPERTIES LABELS desktop
    ENVIRONMENT CLUSTERSCOPE_BUILD=${PROJECT_BINARY_DIR})
