set(library shopwright_core)
set(precompiled_headers ${SHOPWRIGHT_STANDARD_HEADERS})
set(public_libraries Threads::Threads fmt::fmt)
set(private_libraries pugixml::pugixml PkgConfig::Cbc PkgConfig::XlsxWriter PkgConfig::Zip ${CADICAL_LIBRARY})

add_library(shopwright_core STATIC)
add_library(Shopwright::core ALIAS shopwright_core)
target_compile_features(shopwright_core PUBLIC cxx_std_20)
target_include_directories(shopwright_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(shopwright_core PUBLIC ${public_libraries} PRIVATE ${private_libraries})

add_library(shopwright_core_settings INTERFACE)
target_include_directories(shopwright_core_settings INTERFACE ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(shopwright_core_settings
    INTERFACE ${public_libraries} ${private_libraries} Boost::headers nlohmann_json::nlohmann_json)

# Code that reads and describes data runs once an edit; optimising it fully would only slow the build.
shopwright_folder_layer(base OPTIMISE 2)
shopwright_folder_layer(platform USES core_base OPTIMISE 2)
shopwright_folder_layer(algorithms USES core_platform)
shopwright_folder_layer(search USES core_algorithms)
shopwright_folder_layer(study USES core_search OPTIMISE 1)
shopwright_folder_layer(exchange USES core_study OPTIMISE 2)

# A kind's layers are its folders of these four names, at any depth. What is left joins them.
shopwright_subfolders(${CMAKE_CURRENT_SOURCE_DIR}/kinds kinds)
foreach(kind IN LISTS kinds)
    shopwright_sources_below(${CMAKE_CURRENT_SOURCE_DIR}/kinds/${kind} joining)
    foreach(role model check solve explain)
        set(${role} ${joining})
        list(FILTER ${role} INCLUDE REGEX "/core/kinds/${kind}/([^/]+/)?${role}/")
        list(REMOVE_ITEM joining ${${role}})
    endforeach()
    shopwright_layer(${kind}_model FILES ${model} USES core_exchange OPTIMISE 1)
    shopwright_layer(${kind}_check FILES ${check} USES ${kind}_model)
    shopwright_layer(${kind}_solve FILES ${solve} USES ${kind}_model)
    shopwright_layer(${kind}_explain FILES ${explain} USES ${kind}_check ${kind}_solve OPTIMISE 1)
    shopwright_layer(core_${kind} FILES ${joining} USES ${kind}_explain OPTIMISE 1)
    list(APPEND all_kinds core_${kind})
endforeach()

shopwright_folder_layer(catalog USES ${all_kinds} OPTIMISE 1)
shopwright_folder_layer(chain USES core_catalog OPTIMISE 1)
