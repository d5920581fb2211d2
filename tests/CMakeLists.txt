add_compile_options(-O1)

shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/support sources)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC Shopwright::core GTest::gmock GTest::gtest rapidcheck)
target_precompile_headers(test_support PRIVATE ${SHOPWRIGHT_STANDARD_HEADERS} <gmock/gmock.h> <gtest/gtest.h>)

# One test program for each folder below tests/core, run from the root of the checkout.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/core ${CMAKE_CURRENT_SOURCE_DIR}/core/*)
foreach(folder IN LISTS folders)
    shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/core/${folder} sources)
    add_executable(test_core_${folder} ${sources})
    target_link_libraries(test_core_${folder} PRIVATE test_support GTest::gtest_main)
    target_precompile_headers(test_core_${folder} REUSE_FROM test_support)
    add_test(NAME core/${folder} COMMAND test_core_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(shopwright-bench ${sources})
target_link_libraries(shopwright-bench PRIVATE test_support CLI11::CLI11)
target_precompile_headers(shopwright-bench REUSE_FROM test_support)

if(NOT SHOPWRIGHT_SANITIZERS)
    add_test(NAME install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/install/check.cmake)
endif()

if(SHOPWRIGHT_WINDOW)
    add_subdirectory(ui)
    # The system's own Python is the one that has the distribution's openpyxl, ezdxf and jsonschema.
    find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
    add_test(NAME cli COMMAND ${PYTHON} -B -m unittest discover -s tests/cli WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(cli PROPERTIES ENVIRONMENT SHOPWRIGHT_CLI=$<TARGET_FILE:shopwright-cli>)
endif()
