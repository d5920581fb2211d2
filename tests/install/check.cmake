# Installs the build in BUILD, and builds and runs a program against the installed copy.
set(work ${BUILD}/install-test)
file(REMOVE_RECURSE ${work})

function(run_step)
    execute_process(COMMAND ${ARGV} OUTPUT_VARIABLE printed COMMAND_ERROR_IS_FATAL ANY)
    set(printed ${printed} PARENT_SCOPE)
endfunction()

run_step(${CMAKE_COMMAND} --install ${BUILD} --prefix ${work}/prefix)
run_step(${work}/prefix/bin/shopwright-cli check ${work}/prefix/share/shopwright/examples/gearbox-plant.shop)
run_step(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR} -B ${work}/build -G Ninja -DCMAKE_PREFIX_PATH=${work}/prefix)
run_step(${CMAKE_COMMAND} --build ${work}/build)
run_step(${work}/build/example ${CMAKE_CURRENT_LIST_DIR}/../cases/hoist/tiny.json)
if(NOT printed STREQUAL "Three baths: optimal 236\n")
    message(FATAL_ERROR "The program printed: ${printed}")
endif()
