shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR} sources)
add_library(shopwright_core STATIC ${sources})
add_library(Shopwright::core ALIAS shopwright_core)
target_compile_features(shopwright_core PUBLIC cxx_std_20)
target_include_directories(shopwright_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(shopwright_core
    PUBLIC Threads::Threads fmt::fmt
    PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> pugixml::pugixml
            PkgConfig::Cbc PkgConfig::XlsxWriter PkgConfig::Zip ${CADICAL_LIBRARY})
target_precompile_headers(shopwright_core PRIVATE ${SHOPWRIGHT_STANDARD_HEADERS})

# Code that reads and describes data runs once an edit; optimising it fully would only slow the build.
list(FILTER sources INCLUDE REGEX "(json|form|type|starter|tables|explain)\\.cpp$")
list(FILTER sources EXCLUDE REGEX "/core/project/")
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O1)
