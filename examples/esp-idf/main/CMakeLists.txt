idf_component_register(SRCS main.c PRIV_REQUIRES esp_lcd esp_driver_gpio esp_driver_spi esp_driver_ledc)

# The build runs panelgen again whenever the spec has changed.
set(spec ${COMPONENT_DIR}/lcd.yaml)
set(out ${CMAKE_CURRENT_BINARY_DIR}/panelgen)
execute_process(COMMAND panelgen -target esp-idf -o ${out} ${spec} RESULT_VARIABLE failed)
if(failed)
    message(FATAL_ERROR "panelgen: ${failed}")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${spec})
target_include_directories(${COMPONENT_LIB} PRIVATE ${out}/esp-idf)
