# Copy this folder into a CMake project from CubeMX, and add it with add_subdirectory.
set(spec ${CMAKE_CURRENT_SOURCE_DIR}/lcd.yaml)
set(out ${CMAKE_CURRENT_BINARY_DIR}/panelgen)
execute_process(COMMAND panelgen -target stm32-ltdc -o ${out} ${spec} COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${spec})
target_sources(${CMAKE_PROJECT_NAME} PRIVATE display.c)
target_include_directories(${CMAKE_PROJECT_NAME} PRIVATE ${out}/stm32-ltdc)
