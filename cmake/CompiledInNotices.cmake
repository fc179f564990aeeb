# The libraries that are only headers are compiled into ours, and their licences ask that their notices go with it. All
# but Eigen have their notice as the first comment of their header.
function(write_notices file)
    set(notices "ClusterScope's libraries hold compiled code of the following.\n")
    foreach(header ${NANOFLANN_INCLUDE_DIR}/nanoflann.hpp ${RANDOM123_INCLUDE_DIR}/Random123/philox.h)
        file(READ ${header} text LIMIT 8000)
        string(FIND "${text}" "*/" end)
        string(SUBSTRING "${text}" 0 ${end} notice)
        if(NOT notice MATCHES "Redistributions in binary form")
            message(FATAL_ERROR "${header} does not begin with its licence.")
        endif()
        get_filename_component(name ${header} NAME)
        string(REPLACE philox.h Random123 name ${name})
        string(APPEND notices "\n${name}\n\n${notice}*/\n")
    endforeach()
    string(APPEND notices "\nEigen\n\nEigen is subject to the terms of the Mozilla Public License, v. 2.0, which is at\n"
        "https://mozilla.org/MPL/2.0/. Its source code, which we have not changed, is at https://eigen.tuxfamily.org.\n")
    file(GENERATE OUTPUT ${file} CONTENT "${notices}")
endfunction()
