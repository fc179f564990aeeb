# Runs at installation. Copies into lib/ the libraries that `provider` needs and QGIS does not bring, each with its
# licence from where Debian, vcpkg or Homebrew keep it.
set(carried "tbb|hwy|uchardet")
set(destination "${CMAKE_INSTALL_PREFIX}/clusterscope/lib")
file(GET_RUNTIME_DEPENDENCIES MODULES "${provider}" RESOLVED_DEPENDENCIES_VAR libraries DIRECTORIES ${searched}
    PRE_INCLUDE_REGEXES "${carried}" PRE_EXCLUDE_REGEXES ".*")
foreach(library IN LISTS libraries)
    get_filename_component(name "${library}" NAME)
    string(REGEX MATCH "${carried}" stem "${name}")
    # That search may come on the system's copy, though another was linked.
    foreach(folder IN LISTS searched)
        if(EXISTS "${folder}/${name}")
            set(library "${folder}/${name}")
            break()
        endif()
    endforeach()
    # A zip cannot hold links.
    file(REAL_PATH "${library}" real)
    file(INSTALL "${real}" DESTINATION "${destination}" RENAME "${name}")

    string(REGEX REPLACE "/(lib|bin)/.*" "" prefix "${real}")
    file(GLOB licences "${prefix}/share/doc/lib${stem}*/copyright" "${prefix}/share/${stem}/copyright"
        "${prefix}/LICENSE*" "${prefix}/COPYING*")
    if(licences)
        list(GET licences 0 licence)
        file(REAL_PATH "${licence}" licence)
        file(INSTALL "${licence}" DESTINATION "${destination}" RENAME "${stem}.copyright")
        # Debian's file only points to the full text of a common licence, which the user's system may not have.
        file(READ "${licence}" text)
        string(REGEX MATCHALL "/usr/share/common-licenses/[A-Za-z]+-[0-9]+(\\.[0-9]+)?" full_texts "${text}")
        foreach(full_text IN LISTS full_texts)
            file(INSTALL "${full_text}" DESTINATION "${destination}")
        endforeach()
    else()
        message(WARNING "No licence was found for ${name}. Put it into lib/ before you pass the package on.")
    endif()
endforeach()
