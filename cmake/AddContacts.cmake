# Runs at installation. QGIS's plugin repository requires these three in the metadata.
foreach(key email repository tracker)
    string(TOUPPER CLUSTERSCOPE_${key} variable)
    if(NOT "$ENV{${variable}}" STREQUAL "")
        file(APPEND "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/clusterscope/metadata.txt" "${key}=$ENV{${variable}}\n")
    endif()
endforeach()
