include(GoogleTest)
add_compile_options(-Og)

set(seconds_for_a_test 300)
if(SHOPWRIGHT_SANITIZERS)
    set(seconds_for_a_test 1800)
endif()

# A program of the tests below a folder, each listed by ctest on its own, and run from the root of the checkout.
function(shopwright_test_folder side folder support)
    set(program test_${side}_${folder})
    shopwright_sources_below(${PROJECT_SOURCE_DIR}/tests/${side}/${folder} sources)
    add_executable(${program} ${sources})
    target_link_libraries(${program} PRIVATE ${support} ${ARGN})
    target_precompile_headers(${program} REUSE_FROM ${support})
    shopwright_unite_folders(${program})
    gtest_discover_tests(${program} TEST_PREFIX ${side}/${folder}/ NO_PRETTY_VALUES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                         DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT ${seconds_for_a_test})
endfunction()

shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/support sources)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC Shopwright::core GTest::gmock GTest::gtest rapidcheck)
target_precompile_headers(test_support PRIVATE ${SHOPWRIGHT_STANDARD_HEADERS} <gmock/gmock.h> <gtest/gtest.h>)

shopwright_subfolders(${CMAKE_CURRENT_SOURCE_DIR}/core folders)
foreach(folder IN LISTS folders)
    shopwright_test_folder(core ${folder} test_support GTest::gtest_main)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(shopwright-bench ${sources})
shopwright_unite_folders(shopwright-bench)
target_link_libraries(shopwright-bench PRIVATE test_support CLI11::CLI11)
target_precompile_headers(shopwright-bench REUSE_FROM test_support)

# The system's own Python is the one that has the distribution's openpyxl, ezdxf and jsonschema.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
get_property(layers GLOBAL PROPERTY SHOPWRIGHT_LAYERS)
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/layers.txt CONTENT "${layers}")
add_test(NAME structure COMMAND ${PYTHON} -B -m unittest discover -s tests/structure WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(structure PROPERTIES ENVIRONMENT SHOPWRIGHT_LAYERS=${PROJECT_BINARY_DIR}/layers.txt
                                          TIMEOUT ${seconds_for_a_test})

if(NOT SHOPWRIGHT_SANITIZERS)
    add_test(NAME install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/install/check.cmake)
    set_tests_properties(install PROPERTIES TIMEOUT ${seconds_for_a_test})
endif()

if(SHOPWRIGHT_WINDOW)
    add_subdirectory(ui)
    add_test(NAME cli COMMAND ${PYTHON} -B -m unittest discover -s tests/cli WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(cli PROPERTIES ENVIRONMENT SHOPWRIGHT_CLI=$<TARGET_FILE:shopwright-cli>
                                        TIMEOUT ${seconds_for_a_test})
endif()
