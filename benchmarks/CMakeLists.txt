# Each *_bench.cpp is a program of its own, built on request: the target "benchmarks" builds them all.
find_package(benchmark CONFIG REQUIRED)

add_custom_target(benchmarks)
file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${name} PRIVATE test_support benchmark::benchmark)
    add_dependencies(benchmarks ${name})
endforeach()
