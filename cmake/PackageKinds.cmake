# CPack reads this once for each kind of package.
if(CPACK_GENERATOR STREQUAL "DEB")
    list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build)
    set(CPACK_INSTALL_CMAKE_PROJECTS "${build};ClusterScope;plugin;/" "${build};ClusterScope;system;/")
    set(CPACK_PACKAGING_INSTALL_PREFIX /usr/lib)
    set(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)
endif()
