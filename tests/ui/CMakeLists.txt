shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/support sources)
add_library(test_window STATIC ${sources})
target_link_libraries(test_window PUBLIC test_support shopwright_ui Qt6::Test)
target_compile_options(test_window PUBLIC -O0)
target_precompile_headers(test_window PRIVATE ${SHOPWRIGHT_STANDARD_HEADERS} ${SHOPWRIGHT_QT_HEADERS} <QTest>
                                              <gmock/gmock.h> <gtest/gtest.h>)

set(benchmarks ${PROJECT_SOURCE_DIR}/tests/benchmarks)
add_executable(shopwright-bench-window ${benchmarks}/window/responsiveness.cpp ${benchmarks}/layout_studies.cpp)
target_link_libraries(shopwright-bench-window PRIVATE test_window)
target_precompile_headers(shopwright-bench-window REUSE_FROM test_window)

shopwright_subfolders(${CMAKE_CURRENT_SOURCE_DIR} folders)
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
    shopwright_test_folder(ui ${folder} test_window)
endforeach()
