// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A DSI host, an SPI controller and a DP AUX channel. */
#include <linux/iopoll.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_mipi_dsi.h>

#include "standin.h"

unsigned int packets_until_failure;

static bool packet_fails(void)
{
	return packets_until_failure && !--packets_until_failure;
}

static int dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	describe_dsi(dsi);
	return 0;
}

static int dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	return 0;
}

static ssize_t dsi_transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *message)
{
	bool fails = packet_fails();
	struct mipi_dsi_packet packet;
	int ret;

	/* Real hosts call this, and it refuses a data type that DSI does not have. */
	ret = mipi_dsi_create_packet(&packet, message);
	if (ret)
		return ret;

	record_bytes(message->tx_buf, message->tx_len);
	record("dsi %u %d %d", message->type, !!(message->flags & MIPI_DSI_MSG_USE_LPM), fails);
	if (fails)
		return -EIO;
	if (!message->rx_len)
		return message->tx_len;
	memset(message->rx_buf, 0, message->rx_len);
	return message->rx_len;
}

static void dsi_unregister(void *host)
{
	mipi_dsi_host_unregister(host);
}

static int dsi_probe(struct platform_device *pdev)
{
	static const struct mipi_dsi_host_ops ops = {
		.attach = dsi_attach,
		.detach = dsi_detach,
		.transfer = dsi_transfer,
	};
	struct mipi_dsi_host *host = devm_kzalloc(&pdev->dev, sizeof(*host), GFP_KERNEL);

	if (!host)
		return -ENOMEM;
	host->dev = &pdev->dev;
	host->ops = &ops;
	return mipi_dsi_host_register(host) ?: devm_add_action_or_reset(&pdev->dev, dsi_unregister, host);
}
STANDIN_DRIVER(dsi);

static int spi_record_setup(struct spi_device *spi)
{
	describe_spi(spi);
	return 0;
}

static int spi_record(struct spi_controller *controller, struct spi_device *spi, struct spi_transfer *transfer)
{
	/* No command has more words than this. Of pixels, only the first three words are recorded. */
	const size_t most_words = 4096;
	size_t word_size = DIV_ROUND_UP(transfer->bits_per_word, 8);
	size_t words = transfer->len / word_size;
	bool fails = packet_fails();

	if (transfer->rx_buf)
		memset(transfer->rx_buf, 0, transfer->len);
	if (transfer->tx_buf) {
		record_bytes(transfer->tx_buf, words > most_words ? 3 * word_size : transfer->len);
		stream_bytes(transfer->tx_buf, transfer->len);
		record("spi %u %d %u", transfer->bits_per_word, fails, transfer->len);
	}
	return fails ? -EIO : 0;
}

static int spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = devm_spi_alloc_host(&pdev->dev, 0);

	if (!controller)
		return -ENOMEM;
	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = -1;
	controller->num_chipselect = 16;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8) | SPI_BPW_MASK(9) | SPI_BPW_MASK(16);
	controller->setup = spi_record_setup;
	controller->transfer_one = spi_record;
	return devm_spi_register_controller(&pdev->dev, controller);
}
STANDIN_DRIVER(spi);

struct aux_channel {
	struct drm_dp_aux aux;
	u8 edid_offset;
};

/* The panel answers with the EDID in the node's "edid" property. All its DPCD registers are 0. */
static ssize_t aux_transfer(struct drm_dp_aux *aux, struct drm_dp_aux_msg *message)
{
	struct aux_channel *channel = container_of(aux, struct aux_channel, aux);
	int edid_size = 0;
	const u8 *edid = of_get_property(aux->dev->of_node, "edid", &edid_size);
	u8 *buffer = message->buffer;

	message->reply = DP_AUX_NATIVE_REPLY_ACK | DP_AUX_I2C_REPLY_ACK;
	switch (message->request & ~DP_AUX_I2C_MOT) {
	case DP_AUX_NATIVE_READ:
		memset(buffer, 0, message->size);
		break;
	case DP_AUX_I2C_WRITE:
		if (message->address == DDC_ADDR && message->size)
			channel->edid_offset = buffer[0];
		break;
	case DP_AUX_I2C_READ:
		for (size_t i = 0; i < message->size; i++, channel->edid_offset++)
			buffer[i] = channel->edid_offset < edid_size ? edid[channel->edid_offset] : 0xff;
		break;
	}
	return message->size;
}

static int aux_wait_for_hpd(struct drm_dp_aux *aux, unsigned long timeout_us)
{
	bool high;

	return read_poll_timeout(hpd_is_high, high, high, 1000, timeout_us, false);
}

static int aux_probe(struct platform_device *pdev)
{
	struct aux_channel *channel = devm_kzalloc(&pdev->dev, sizeof(*channel), GFP_KERNEL);

	if (!channel)
		return -ENOMEM;
	channel->aux.name = "stand-in";
	channel->aux.dev = &pdev->dev;
	channel->aux.transfer = aux_transfer;
	if (of_property_read_bool(pdev->dev.of_node, "reads-hpd"))
		channel->aux.wait_hpd_asserted = aux_wait_for_hpd;
	drm_dp_aux_init(&channel->aux);
	return devm_of_dp_aux_populate_bus(&channel->aux, NULL);
}
STANDIN_DRIVER(aux);
