# Every source and header below a folder: adding a file needs no edit of the build.
function(shopwright_sources_below folder result)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    set(${result} ${found} PARENT_SCOPE)
endfunction()

# Compiles the target's sources a folder at a time, so that library headers are read and instantiated once.
function(shopwright_unite_folders target)
    if(NOT SHOPWRIGHT_UNITY)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# shopwright_layer(NAME FILES file... [USES layer...] [OPTIMISE level])
#
# A layer of the library that the calling folder names in `library`. It may use the layers given and all that they
# may use; tests/structure holds its includes and its symbols to that.
function(shopwright_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "" OPTIMISE "FILES;USES")
    add_library(${name} OBJECT ${layer_FILES})
    set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
    target_link_libraries(${name} PRIVATE ${library}_settings)
    if(layer_OPTIMISE)
        target_compile_options(${name} PRIVATE -O${layer_OPTIMISE})
    endif()
    get_target_property(first ${library}_settings FIRST_LAYER)
    if(first)
        target_precompile_headers(${name} REUSE_FROM ${first})
    else()
        target_precompile_headers(${name} PRIVATE ${precompiled_headers})
        set_target_properties(${library}_settings PROPERTIES FIRST_LAYER ${name})
    endif()
    shopwright_unite_folders(${name})
    target_sources(${library} PRIVATE $<TARGET_OBJECTS:${name}>)
    set_property(GLOBAL APPEND_STRING PROPERTY SHOPWRIGHT_LAYERS
                 "${name}|${layer_USES}|${layer_FILES}|$<TARGET_OBJECTS:${name}>\n")
endfunction()

# The layer <last part of the library's folder>_<folder>, of all that lies below that folder.
function(shopwright_folder_layer folder)
    shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/${folder} files)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME side)
    string(MAKE_C_IDENTIFIER ${side}_${folder} name)
    shopwright_layer(${name} FILES ${files} ${ARGN})
endfunction()

function(shopwright_subfolders folder result)
    file(GLOB found CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*)
    list(FILTER found EXCLUDE REGEX "\\.")
    set(${result} ${found} PARENT_SCOPE)
endfunction()
