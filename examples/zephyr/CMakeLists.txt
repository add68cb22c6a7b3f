# For a board with Arduino headers: west build -b nrf52840dk/nrf52840
cmake_minimum_required(VERSION 3.20)

set(spec ${CMAKE_CURRENT_SOURCE_DIR}/lcd.yaml)
set(out ${CMAKE_CURRENT_BINARY_DIR}/panelgen)
execute_process(COMMAND panelgen -target zephyr -o ${out} ${spec} COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${spec})
list(APPEND EXTRA_ZEPHYR_MODULES ${out}/zephyr/lcd)
list(APPEND EXTRA_DTC_OVERLAY_FILE ${out}/zephyr/lcd.overlay)

find_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})
project(lcd)
target_sources(app PRIVATE src/main.c)
