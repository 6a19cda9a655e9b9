// The display's bus. The script task and the guard task come here, with the panel locked.
#include "waveshare-s3/idf/parts.h"
#include "waveshare-s3/idf/pins.h"

#include <driver/gpio.h>
#include <driver/spi_master.h>
#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <string.h>

enum {
  CLOCK_HZ = 40000000, // As in all of the vendor's code.
  TIMEOUT_MS = 500,    // A band takes 1 ms.
  INSTRUCTION_BITS = 8,
  ADDRESS_BITS = 24,
};

static const char PART[] = "QSPI controller";

static SemaphoreHandle_t panel_lock;
static spi_device_handle_t device;
static spi_transaction_t pixels; // The driver's, while `is_sending`.
static bool is_sending;

// False also if the last band went wrong, so that the picture is drawn again.
static bool await_idle(void) {
  if (!is_sending) {
    return device != NULL;
  }
  spi_transaction_t *done;
  esp_err_t error = spi_device_get_trans_result(device, &done, pdMS_TO_TICKS(TIMEOUT_MS));
  // After DMA has run dry, the driver gives the transaction back, with an error.
  is_sending = error == ESP_ERR_TIMEOUT;
  return error == ESP_OK;
}

// Without the MULTILINE flags, the instruction and address go on one line in every mode.
static spi_transaction_t transaction(uint32_t header, size_t size, uint32_t flags) {
  return (spi_transaction_t){
      .flags = flags,
      .cmd = (uint16_t)(header >> ADDRESS_BITS),
      .addr = header & ((1u << ADDRESS_BITS) - 1),
      .length = size * 8,
  };
}

// Polled, as a few bytes take less time than an interrupt.
static bool send(void *context, uint32_t header, lm_bytes data) {
  (void)context;
  spi_transaction_t command = transaction(header, data.size, 0);
  if (!await_idle() || data.size > sizeof command.tx_data) {
    return false;
  }
  if (data.size > 0) {
    command.flags = SPI_TRANS_USE_TXDATA;
    memcpy(command.tx_data, data.data, data.size);
  }
  return spi_device_polling_transmit(device, &command) == ESP_OK;
}

static bool start_quad(void *context, uint32_t header, lm_bytes data) {
  (void)context;
  if (!await_idle()) {
    return false;
  }
  pixels = transaction(header, data.size, SPI_TRANS_MODE_QIO);
  pixels.tx_buffer = data.data;
  is_sending = spi_device_queue_trans(device, &pixels, pdMS_TO_TICKS(TIMEOUT_MS)) == ESP_OK;
  return is_sending;
}

static void lock_panel(void *context) {
  (void)context;
  xSemaphoreTake(panel_lock, portMAX_DELAY);
}

static void unlock_panel(void *context) {
  (void)context;
  xSemaphoreGive(panel_lock);
}

void ws_qspi_init(ws_wiring *wiring) {
  static StaticSemaphore_t lock_state;
  panel_lock = xSemaphoreCreateMutexStatic(&lock_state);
  wiring->lock_panel = lock_panel;
  wiring->unlock_panel = unlock_panel;
  wiring->await_tear = ws_gpio_await_tear;
  wiring->qspi = (lm_qspi){NULL, send, start_quad};
  wiring->display_reset = ws_gpio_output(PIN_LCD_RESET, true);
  spi_bus_config_t bus = {
      .sclk_io_num = PIN_LCD_CLK,
      .data0_io_num = PIN_LCD_D0,
      .data1_io_num = PIN_LCD_D1,
      .data2_io_num = PIN_LCD_D2,
      .data3_io_num = PIN_LCD_D3,
      .data4_io_num = GPIO_NUM_NC,
      .data5_io_num = GPIO_NUM_NC,
      .data6_io_num = GPIO_NUM_NC,
      .data7_io_num = GPIO_NUM_NC,
      .max_transfer_sz = LM_BAND_PIXELS * sizeof(lm_pixel),
      .flags = SPICOMMON_BUSFLAG_MASTER | SPICOMMON_BUSFLAG_QUAD,
  };
  spi_device_interface_config_t panel = {
      .command_bits = INSTRUCTION_BITS,
      .address_bits = ADDRESS_BITS,
      .mode = 0,
      .clock_speed_hz = CLOCK_HZ,
      .spics_io_num = PIN_LCD_CS,
      .flags = SPI_DEVICE_HALFDUPLEX,
      .queue_size = 1,
  };
  if (ws_check(PART, spi_bus_initialize(SPI2_HOST, &bus, SPI_DMA_CH_AUTO)) &&
      ws_check(PART, spi_bus_add_device(SPI2_HOST, &panel, &device))) {
    // Nothing else is on this bus, and keeping it spares each command the taking of its lock.
    ws_check(PART, spi_device_acquire_bus(device, portMAX_DELAY));
    // Left floating in light sleep, it could select the panel.
    ws_check(PART, gpio_sleep_sel_dis(PIN_LCD_CS));
  }
}
