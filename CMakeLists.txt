cmake_minimum_required(VERSION 3.25)
project(Shopwright VERSION 1.0.0 DESCRIPTION "A workbench for plant designers" LANGUAGES CXX)

option(SHOPWRIGHT_WINDOW "Build the window and the drawing exports, which need Qt" ON)
option(SHOPWRIGHT_TESTS "Build the tests and the benchmarks" OFF)
set(SHOPWRIGHT_SANITIZERS "" CACHE STRING "What to pass to -fsanitize=, such as address,undefined")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(core)
if(SHOPWRIGHT_WINDOW)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
if(SHOPWRIGHT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
