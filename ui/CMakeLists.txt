set(library shopwright_ui)
set(precompiled_headers ${SHOPWRIGHT_STANDARD_HEADERS} ${SHOPWRIGHT_QT_HEADERS})

add_library(shopwright_ui_settings INTERFACE)
target_link_libraries(shopwright_ui_settings INTERFACE Shopwright::core Qt6::Widgets Qt6::Svg Qt6::PrintSupport)
add_library(shopwright_ui STATIC)
target_link_libraries(shopwright_ui PUBLIC shopwright_ui_settings)

# The window's time goes into Qt's own code; optimising ours further would only slow the build.
add_compile_options(-Og)
set(CMAKE_AUTOMOC ON)
# moc 6.4 cannot parse the <concepts> of GCC 12; its include guard keeps it out.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

shopwright_folder_layer(widgets USES core_exchange)
shopwright_folder_layer(document USES ui_widgets core_chain)
shopwright_folder_layer(page USES ui_document)
shopwright_subfolders(${CMAKE_CURRENT_SOURCE_DIR}/kinds kinds)
foreach(kind IN LISTS kinds)
    shopwright_folder_layer(kinds/${kind} USES ui_page)
    list(APPEND all_kinds ui_kinds_${kind})
endforeach()
shopwright_folder_layer(chain USES ui_page)
shopwright_folder_layer(catalog USES ui_chain ${all_kinds})
shopwright_folder_layer(compare USES ui_page)
shopwright_folder_layer(report USES ui_compare)
shopwright_folder_layer(shell USES ui_report)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*.svg ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(shopwright_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})

# The programs find the examples and the manual in ../share, in the build folder as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/shopwright)
foreach(folder docs examples)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/shopwright/${folder} SYMBOLIC)
endforeach()
